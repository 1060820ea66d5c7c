// Integers that are clock times.

/** Seconds since 1970, from 2009 to 2055. Earlier ones have the same bits as everyday float32 values. */
const UNIX = { first: 1.25e9, last: 2.7e9 };
/** Seconds, and thousandths, millionths and billionths of one. */
const UNITS = [1, 1e3, 1e6, 1e9];
/** The seconds from the year 1 and from 1601 to 1970, for clocks that tick every 100 ns. */
const EPOCHS = [62_135_596_800, 11_644_473_600];

const isUnixSeconds = (seconds: number): boolean => seconds > UNIX.first && seconds < UNIX.last;

export const isTime = (integer: number): boolean =>
  UNITS.some((unit) => isUnixSeconds(integer / unit)) || EPOCHS.some((epoch) => isUnixSeconds(integer / 1e7 - epoch));
