// Whether what a program printed is the value.
import { inspect } from '../../../src/core/index.js';
import { canonical } from '../../support/decimal-text.js';

/** Each language has its own spelling of infinity and NaN. Text that is no number at all gives undefined. */
function numberIn(text) {
  if (/^[-+]?nan$/i.test(text)) return Number.NaN;
  const number = Number(text?.replace(/inf(inity)?$/i, 'Infinity'));
  return text && !Number.isNaN(number) ? number : undefined;
}

/** Integers must be right to the last digit, which a double cannot tell. */
export function isPrinted(text, expected) {
  if (numberIn(expected) === undefined) return text === expected;
  if (/^-?\d{16,20}$/.test(expected) && /^-?\d+$/.test(text)) return text === expected;
  const [number, value] = [numberIn(text), Number(expected)];
  return number === value || Object.is(number, value);
}

/** The values on the lines "name = value". */
export const valuesIn = (lines) => lines.map((line) => line.replace(/^\w+ = /, ''));

/** The cases, with what was printed, for which that is not their values. */
export const misprinted = (cases, outputs, isRight = isPrinted) =>
  cases.flatMap(({ title, values }, index) => {
    const printed = outputs[index] ?? [];
    const isSame = printed.length === values.length && values.every((value, at) => isRight(printed[at], value));
    return isSame ? [] : { title, values, printed };
  });

const SMALLEST_NORMAL = { float32: 2 ** -126, float64: 2 ** -1022 };

const digitsOf = (number) => number.toExponential().replace(/e.*|\D/g, '').length;

/** A lone value is printed with the popup's digits. One of more than 52 bits is the reference, rounded to a double. */
export function printsValue(text, { options: { format, scale }, code, value }, keepsSignOfZero = true) {
  if (format.includes('int') && !scale) return /^-?\d+$/.test(text) && canonical(text) === canonical(value);
  const [printed, exact] = [numberIn(text), Number(value)];
  // Rounding to a count of digits drops the sign in some languages.
  if (exact === 0 && (!keepsSignOfZero || format === 'ibm32')) return printed === 0;
  if (scale || !Number.isFinite(exact) || exact === 0) return Object.is(printed, exact);
  // The search for the fewest digits starts at those that a normal number has.
  if (Math.abs(exact) < SMALLEST_NORMAL[format])
    return (format === 'float32' ? Math.fround(printed) : printed) === exact;
  if (/64|x87|vax-[dg]/.test(format)) return printed === exact;
  const shown = Number(inspect(code, format).display);
  // At the end of a format's range one digit tells the code, and need not be the nearest.
  const isRough = digitsOf(shown) === 1 && Math.abs(Math.log10(Math.abs(exact))) > 4;
  return printed === (isRough && printed ? Number(exact.toPrecision(digitsOf(printed))) : shown);
}

/** Runs a program in JavaScript. */
export function printedBy(program) {
  const lines = [];
  new Function('console', program)({ log: (...words) => lines.push(words.join(' ')) });
  return valuesIn(lines);
}

/** What a slip in writing code leaves in it. */
export const SLIP = /\bundefined\b(?!\.)|[^\t\n -~]|_NaN\b(?!\()|\bNaN\]/;
