import { type Inspection, inspectCode } from '../explain/inspect.js';
import { requireFormat } from '../formats/catalogue/registry.js';
import { type Encoded, type EncodeStatus, type Format, isInteger } from '../formats/format.js';
import { largestCode, lowestCode, neighbour, rangeOf } from '../formats/neighbours.js';
import { leadingText } from '../formats/value-text.js';
import { InputError, requireOptions, requireText } from '../input-error.js';
import { type Exact, exact, subtract, type Value } from '../number/exact.js';
import { type ParsedNumber, parseNumber, plainNumberText } from '../number/parse.js';
import { printRounded } from '../number/print.js';
import { ROUNDINGS, type Rounding } from '../number/round.js';
import { quote } from '../wording.js';

export interface EncodeOptions {
  /** float32 unless given. */
  format?: string;
  /** nearest-even unless given. */
  round?: Rounding;
}

export interface Encoding extends Inspection {
  status: EncodeStatus;
  /** The stored value less the number, to nine digits; absent where either is not finite. */
  error?: string;
  notes: string[];
}

const ONE = exact(false, 1n);

const valueOfCode = (format: Format, bits: bigint | undefined): Exact => {
  const value = bits === undefined ? undefined : format.decode(bits).value;
  if (value?.kind === 'finite') return value;
  throw new InputError(`${format.id} has no such limit.`);
};

/** Words for a format's own limits, as C and C++ mean them. */
const LIMITS = new Map<string, (format: Format) => Exact>([
  ['max', (format) => valueOfCode(format, largestCode(format, false))],
  ['lowest', (format) => valueOfCode(format, lowestCode(format))],
  ['min', (format) => valueOfCode(format, format.encode(format.minimum(), 'nearest-even')?.bits)],
  ['true_min', (format) => valueOfCode(format, neighbour(format, exact(false, 0n), 'up'))],
  ['epsilon', (format) => subtract(valueOfCode(format, neighbour(format, ONE, 'up')), ONE)],
]);

export function requireRounding(round: Rounding): void {
  if (!ROUNDINGS.includes(round))
    throw new InputError(`There is no rounding mode ${quote(String(round))}. Use ${ROUNDINGS.join(', ')}.`);
}

/** Rounds a number, as people type it, once and straight from its text. */
export function encode(number: string, options: EncodeOptions = {}): Encoding {
  const { format: id = 'float32', round = 'nearest-even' } = requireOptions(options);
  const format = requireFormat(id);
  requireRounding(round);
  const { value, isStandIn } = readNumber(requireText(number, 'The number'), format);
  const encoded = format.encode(value, round);
  if (!encoded || (encoded.status === 'overflow' && isInteger(format))) {
    throw new InputError(`${format.id} cannot hold ${quote(number.trim())}: ${whyNot(format, value)}.`);
  }
  const stored = format.decode(encoded.bits).value;
  const hasError = value.kind === 'finite' && stored.kind === 'finite' && !isStandIn;
  return {
    ...inspectCode(format, encoded.bits),
    status: encoded.status,
    ...(hasError && { error: printRounded(subtract(stored, value), 9) }),
    notes: notesOn(number.trim(), format, value, encoded),
  };
}

/** The value of a word such as "max" or "-epsilon". */
export function limitNamed(text: string, format: Format): Exact | undefined {
  const [, sign, word] = /^([+-]?)([a-z_]+)$/.exec(plainNumberText(text.slice(0, 40)).toLowerCase()) ?? [];
  const limit = LIMITS.get(word === 'eps' ? 'epsilon' : word)?.(format);
  return limit && { ...limit, negative: limit.negative !== (sign === '-') };
}

function readNumber(text: string, format: Format): ParsedNumber {
  const value = limitNamed(text, format);
  return value ? { value, isStandIn: false } : parseNumber(text);
}

function whyNot(format: Format, value: Value): string {
  if (value.kind === 'infinite') return 'it has no infinity';
  if (value.kind === 'nan') return value.signalling || value.payload ? 'it has no such NaN' : 'it has no NaN';
  const [from, to] = rangeOf(format);
  return `its values run from ${from} to ${to}`;
}

function notesOn(text: string, format: Format, value: Value, { bits, status }: Encoded): string[] {
  const stored = leadingText(format, bits);
  const notes: string[] = [];
  if (status === 'overflow')
    notes.push(`Overflow: the number is too large for ${format.id}, and is stored as ${stored}.`);
  if (status === 'underflow') {
    notes.push(
      `Underflow: the number is too small for the full precision of ${format.id}, and is stored as ${stored}.`,
    );
  }
  if (value.kind === 'finite' && value.negative && value.coefficient === 0n && !stored.startsWith('-')) {
    notes.push(`${format.id} has no negative zero, so this is stored as 0.`);
  }
  if (/^min$/i.test(text) && !isInteger(format)) {
    notes.push(
      'min is the smallest normal number, as in C. For the smallest above zero type true_min; for the most negative, lowest.',
    );
  }
  if (/^0x[\da-f]{4,}$/i.test(text))
    notes.push(`${quote(text)} was taken as a whole number. To read it as bits, decode it.`);
  return notes;
}
