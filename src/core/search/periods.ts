const LONGEST_PERIOD = 160;
const MOST_PERIODS = 3;
/** How far above the usual likeness, in standard errors, that at a period must be. */
const SIGNIFICANT = 4;
const STANDARD_DEVIATION = 0.15;
/** How alike two bytes count: zeros are equal anywhere, and an exponent is often one off or has the other sign. */
const LIKENESS = { equal: 1, zeros: 0.3, near: 0.4 };
/** A divisor of a period is one too if it has this share of its likeness. */
const DIVISOR = 0.6;

function likenessAt(bytes: Uint8Array, from: number, to: number, lag: number): number {
  let equal = 0;
  let zeros = 0;
  let near = 0;
  for (let at = from; at + lag < to; at++) {
    const byte = bytes[at];
    const other = bytes[at + lag];
    if (byte === other) byte === 0 ? zeros++ : equal++;
    else if (((byte - other + 1) & 127) >>> 0 <= 2 && byte !== 0 && other !== 0) near++;
  }
  return (equal * LIKENESS.equal + zeros * LIKENESS.zeros + near * LIKENESS.near) / (to - from - lag);
}

/** The lengths at which the bytes repeat themselves, the likeliest first. */
export function periodsOf(bytes: Uint8Array, from: number, to: number): number[] {
  const lags = Array.from({ length: Math.min(LONGEST_PERIOD, (to - from) >> 1) }, (_, index) => index + 1);
  if (lags.length < 4) return [];
  const likeness = lags.map((lag) => likenessAt(bytes, from, to, lag));
  const usual = likeness.toSorted((left, right) => left - right)[Math.floor(lags.length * 0.4)];
  const excess = (lag: number): number => likeness[lag - 1] - usual;
  const strength = (lag: number): number => (excess(lag) * Math.sqrt(to - from - lag)) / STANDARD_DEVIATION;
  const strong = lags
    .filter((lag) => lag > 1 && strength(lag) > SIGNIFICANT)
    .sort((left, right) => strength(right) - strength(left));
  const isDivisor = (lag: number): boolean => strong[0] % lag === 0 && excess(lag) > DIVISOR * excess(strong[0]);
  const periods: number[] = [];
  for (const lag of [...strong.filter(isDivisor).sort((left, right) => left - right), ...strong]) {
    // A multiple of a period is worth trying only if it is clearly better.
    if (!periods.some((period) => lag % period === 0 && excess(period) > 0.85 * excess(lag))) periods.push(lag);
  }
  return periods.slice(0, MOST_PERIODS);
}
