// How common each way is to lay values out, before the bytes are looked at.
import type { Order } from '../formats/orders.js';
import type { Written } from './priors.js';

/** The odds of "these bytes are no number". */
export const NO_NUMBER = 0.22;
/** How often a selection holds values and nothing else; several fields; or records without line breaks. */
const SELECTION = { whole: 0.7, message: 0.35, stream: 0.1 };
/** How often there is a single value, and how often a field of a message is an array. */
const SINGLE = 0.7;
const ARRAY_IN_MESSAGE = 0.5;
/** How often records have a header or a cut end. */
export const RAGGED_RECORDS = 0.05;
/** A value that starts inside a written word, or is only part of one. */
const WORDS = { across: 0.01, partOfDigits: 0.15, partOfRegister: 0.1, partOfNumber: 0.02 };

/** The probability that a field of a message has each format. The others get a third of their own prior. */
export const FIELD_PRIORS: Record<string, number> = {
  float32: 0.25,
  float64: 0.08,
  float16: 0.001,
  bfloat16: 0.0005,
  int8: 0.03,
  uint8: 0.09,
  int16: 0.14,
  uint16: 0.14,
  int24: 0.005,
  uint24: 0.005,
  int32: 0.08,
  uint32: 0.08,
  int64: 0.008,
  uint64: 0.008,
};
export const OTHER_FIELDS = { format: 1 / 3, unknown: 0.1, text: 0.02, checksum: 0.15 };

/** The chance that bytes which are no value have this length. Checksums, addresses and ids come in word sizes too. */
const lengthChance = (length: number): number => ([1, 2, 4, 8].includes(length) ? 0.14 : 0.45 * length ** -1.3);

const countChance = (count: number): number => (count === 1 ? SINGLE : (1 - SINGLE) * 0.62 * count ** -1.5);

/** In logs, the odds that so many bytes are a message, against their being no number. Its fields' priors multiply them. */
export const logOfMessage = (length: number): number => Math.log(SELECTION.message / lengthChance(length) / NO_NUMBER);

/** The same for so many records in a row. */
export const logOfStream = (length: number, count: number): number =>
  logOfMessage(length) + Math.log(SELECTION.stream * count ** -1.5);

/** What takes the place of a field's prior where values of one format are all that there is. */
export const logOfWhole = (count: number): number =>
  Math.log((countChance(count) * SELECTION.whole) / SELECTION.message);

export const logOfArray = (count: number): number => Math.log((ARRAY_IN_MESSAGE * countChance(count)) / (1 - SINGLE));

export const logOfUnknown = (length: number): number => Math.log(OTHER_FIELDS.unknown) - 1.3 * Math.log(length);

/** How well a value at this offset suits the words that the bytes were written in. */
export function logOfAlignment(
  { writing, unit, frame }: Written,
  { positions: { length: size } }: Order,
  offset: number,
): number {
  if (writing === 'digits' && size < unit) return Math.log(WORDS.partOfDigits);
  if (writing !== 'numbers' || unit === 1) return 0;
  if (size < unit)
    return Math.log(frame ? WORDS.partOfRegister : WORDS.partOfNumber * (offset % size ? WORDS.partOfRegister : 1));
  return offset % unit ? Math.log(WORDS.across) : 0;
}
