import { firstWhere } from '../../bisect.js';
import type { Span } from '../run.js';
import { WEIGHT } from '../weights.js';
import { type Lookalike, setAside, withoutGlosses } from './lookalikes.js';

/** One way to take the characters of a text. Every character keeps its place. */
export interface Spelling {
  text: string;
  /** Where it differs from the usual spelling. Only lists that touch such a place are new. */
  changes?: Lookalike[];
  /** For a spreadsheet's whole numbers, their thousands mark, which may be empty. */
  mark?: string;
}

const THOUSANDS_MARKS = ['', ',', '.', ' '];
/** A larger number with one mark is no 16-bit register, and a wider integer has two marks or more. */
const LARGEST_REGISTER = 65_535;
/** So many digits before ".0" hold the bits of a float more often than a quantity. */
const WIDE_DIGITS = 9;

/** 17254.0, and with a mark 17,254 or 1,099,454,593.00. */
function wholeNumbers(mark: string): RegExp {
  const group = `[${mark}]\\d{3}`;
  const point = mark === '.' ? ',' : mark === ',' ? '\\.' : '[.,]';
  const grouped = `[1-9]\\d{0,2}(?:${group}){2,6}|[1-9]\\d?${group}`;
  const withZeros = `\\d{1,20}(?=${point}0{1,9}(?!\\d)|\\.[ \\],])`;
  const digits = mark ? `${grouped}|${withZeros}` : withZeros;
  return new RegExp(`(?<![\\w.])(${digits})(${point}0{1,9}|\\.(?=[ \\],]))?(?!\\.?\\w)`, 'g');
}

const WHOLE_NUMBERS = THOUSANDS_MARKS.map(wholeNumbers);

/** A character among byte codes: {'A', 0x88}. */
const CHARACTER_AMONG_CODES =
  /'(?<=[{[,] ?')[ -&(-[\]-~]'(?:(?=(?:, ?'.'){0,8}, ?0x[\da-f]{2}\b)|(?<=\b0x[\da-f]{2}(?:, ?'.'){1,9})(?= ?[,}\]]))/gi;

function weightOfWhole(digits: string, mark: string, zeros: string): number {
  const groups = mark ? digits.split(mark) : [digits];
  const mayBeBytes = groups.every((group) => Number(group) < 256 && !/^0\d/.test(group));
  // "65,0" and "65,136" are two bytes as readily as one number.
  const mayBeList = groups.length > 1 ? mark !== '.' : zeros === ',0';
  if (mayBeList && mayBeBytes) return WEIGHT.slip * WEIGHT.ambiguous;
  if (digits.length >= WIDE_DIGITS || (groups.length > 1 && mark === ',')) return 1;
  return mayBeList || groups.length > 1 || mayBeBytes ? WEIGHT.secondGuess : WEIGHT.habit;
}

/** Whole numbers as a spreadsheet saves them. A thousands mark becomes an underscore, which parts no digits. */
function asSpreadsheet(text: string, mark: string, index: number): Spelling[] {
  const changes: Lookalike[] = [];
  const hasOtherSeparator = /[;\t\n]/.test(text);
  let hasMark = false;
  const respelled = text.replace(WHOLE_NUMBERS[index], (found, digits: string, zeros = '', start: number) => {
    const joined = digits.replace(/\D/g, '_');
    if (/^\d+_\d+$/.test(joined) && Number(joined.replace('_', '')) > LARGEST_REGISTER) return found;
    hasMark ||= joined !== digits;
    changes.push({ start, end: start + digits.length, weight: weightOfWhole(digits, mark, zeros) });
    // Where decimals have commas, something else parts the cells.
    return joined + (zeros === ',0' && !hasOtherSeparator ? zeros : ' '.repeat(zeros.length));
  });
  const isNew = mark ? hasMark : changes.length > 0;
  return isNew ? [{ text: setAside(respelled).text, changes, mark }] : [];
}

/** 1.6812E+04, as a spreadsheet or numpy.savetxt writes a register. With fewer digits it may have been rounded. */
const WITH_EXPONENT = /(?<![\w.])(\d)[.,](\d{2,20})e\+0{0,2}([0-4])(?![\w.])/gi;

function withoutExponents(text: string): Spelling[] {
  const changes: Lookalike[] = [];
  const respelled = text.replace(WITH_EXPONENT, (found, first: string, rest: string, tens: string, start: number) => {
    const digits = first + rest.slice(0, Number(tens));
    if (rest.length < Number(tens) || /[^0]/.test(rest.slice(Number(tens)))) return found;
    changes.push({ start, end: start + found.length, weight: WEIGHT.habit });
    return digits.padStart(found.length);
  });
  return changes.length > 1 ? [{ text: setAside(respelled).text, changes, mark: '' }] : [];
}

/** Hex bytes or words and nothing else look like nothing else, which spares compiling the patterns for all that. */
const isPlainHex = (text: string): boolean =>
  text.split(/,?\s+/).every((word) => /^(?:0x)?(?:[\da-f]{2}|[\da-f]{4}|[\da-f]{8})?$/i.test(word));

/** The usual spelling first, in which dates, versions and the like are set aside; then those in which they are data. */
export function spellingsOf(original: string): { spellings: Spelling[]; lookalikes: Lookalike[] } {
  if (isPlainHex(original)) return { spellings: [{ text: original }], lookalikes: [] };
  const text = original.replace(CHARACTER_AMONG_CODES, (one) => String(one.charCodeAt(1)).padStart(one.length));
  const { text: usual, lookalikes } = setAside(text);
  const literal = lookalikes.length > 0 ? [{ text: withoutGlosses(text), changes: lookalikes }] : [];
  const spreadsheets = THOUSANDS_MARKS.flatMap((mark, index) => asSpreadsheet(text, mark, index));
  return { spellings: [{ text: usual }, ...spreadsheets, ...withoutExponents(text), ...literal], lookalikes };
}

/** The change that holds a place, found by halving. */
export function changeAt<Change extends Span>(changes: Change[], at: number): Change | undefined {
  const change = changes[firstWhere(changes.length, (index) => changes[index].end > at)];
  return change?.start <= at ? change : undefined;
}
