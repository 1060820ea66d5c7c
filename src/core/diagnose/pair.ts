import { requireFormat } from '../formats/catalogue/registry.js';
import { DOUBLE_DIGITS } from '../formats/printed.js';
import { shortestText } from '../formats/value-text.js';
import type { Exact } from '../number/exact.js';
import { printRounded } from '../number/print.js';
import { type Distance, distanceOfCodes } from './distance.js';

/** The two inputs, each read in the light of the other. */
export interface Pair {
  got: string;
  expected: string;
  notes: string[];
  /** Of two codes. */
  distance?: Distance;
}

/** 19,150 or 6.072, but not 0.125 or 1.234e5. */
const AMBIGUOUS = /(?<!\d[.,]?)[1-9]\d{0,2}([.,])\d{3}(?![.,]?\d|e[-+]?\d)/gi;
const MARKED_NUMBER = /\d+(?:[.,]\d+)+/g;

/** The mark that groups thousands, if the numbers that leave no doubt agree on it. */
function groupingMark(text: string): string | undefined {
  const implied = (text.replace(AMBIGUOUS, ' ').match(MARKED_NUMBER) ?? []).map((number) => {
    const marks = number.replace(/\d/g, '');
    return marks.length > 1 ? marks[0] : marks === '.' ? ',' : '.';
  });
  return new Set(implied).size === 1 ? implied[0] : undefined;
}

function withMarksSettled(texts: string[]): Pair {
  const grouping = groupingMark(texts.join(' '));
  const notes: string[] = [];
  const [got, expected] = texts.map((text) =>
    text.replace(AMBIGUOUS, (number, mark) => {
      const plain = grouping ? number.replace(mark, mark === grouping ? '' : '.') : number;
      if (plain !== number) notes.push(`${number} was read as ${plain}, as the other number's marks suggest.`);
      return plain;
    }),
  );
  return { got, expected, notes };
}

const CODE = /^(?:0x)?((?:[\da-f]{2} ?){2,8})$/i;
/** Without 0x, only spaced bytes or a letter other than an exponent's tell hex from decimal. */
const PLAINLY_HEX = /^0x|[a-df]|^(?:\w\w )+\w\w$/i;

/** The digits of two codes of one width. */
function codesIn(texts: string[]): string[] | undefined {
  const [first, second] = texts.map((text) => CODE.exec(text)?.[1].replaceAll(' ', '') ?? '');
  const isPair = first.length === second.length && [4, 8, 16].includes(first.length);
  return isPair && texts.some((text) => PLAINLY_HEX.test(text)) ? [first, second] : undefined;
}

/** Two close codes stand for their floats. Others are integers, in which a wrong order shows just as well. */
export function readPair(got: string, expected: string): Pair {
  const texts = [got.trim(), expected.trim()];
  const digits = codesIn(texts);
  if (!digits) return withMarksSettled(texts);
  const format = requireFormat(`float${4 * digits[0].length}`);
  const codes = digits.map((hex) => BigInt(`0x${hex}`));
  const distance = codes[0] !== codes[1] && distanceOfCodes(format, codes[0], codes[1]);
  if (!distance) {
    const [first, second] = codes.map(String);
    return { got: first, expected: second, notes: [`The codes were read as the integers ${first} and ${second}.`] };
  }
  // The shortest form of the wrong value could pass for the other, rounded.
  const inFull = printRounded(format.decode(codes[0]).value as Exact, DOUBLE_DIGITS);
  return { got: inFull, expected: shortestText(format, codes[1]), notes: [], distance };
}
