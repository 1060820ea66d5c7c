import { InputError } from '../input-error.js';
import { parseNumber } from '../number/parse.js';
import { quote } from '../wording.js';

/** A comma with no space after it belongs to a number, as in "1,5" and "1,234". */
const SEPARATOR = /,\s|[;\t\r\n]/;
/** Spaces between two words, but not those in "2 * 10^3". */
const GAP = /(?<![ */^×·⋅]) +(?![ */^×·⋅])/;

/** An ambiguous number is still one number. */
export function isOneNumber(text: string): boolean {
  try {
    parseNumber(text);
    return true;
  } catch (error) {
    if (error instanceof InputError) return error.choices.length > 0;
    throw error;
  }
}

/** The numbers of a list, a row or a column, each as it was typed. */
export const splitNumbers = (text: string): string[] =>
  text
    .split(SEPARATOR)
    .map((item) => item.trim())
    .filter(Boolean)
    .flatMap((item) => (item.includes(' ') && !isOneNumber(item) ? item.split(GAP) : [item]));

/** "100 200" may have been meant as two numbers. */
export const hasSpacedDigits = (number: string): boolean => /\d \d/.test(number);

export const spacedDigitsNote = (number: string): string =>
  `${quote(number)} was taken as one number. For several, part them with a comma and a space.`;
