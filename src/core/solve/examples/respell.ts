// Rewrites the rarer ways to post bytes and values as the usual ones, and drops numbers that are neither.
import { findLiterals } from '../../scan/literals/strings.js';
import { toPlainText } from '../../scan/text/typography.js';

/** 12'345, and 12 345 with a space that does not break */
const THOUSANDS = /(?<=\b\d{1,3})['’\u00a0\u2009\u202f](?=\d{3}\b)/g;
/** 2014-10-22 and 16:53:18.2, but no part of 06-68-01-00 or 12:34:56:78 */
const DATE_OR_TIME =
  /(?<![\w:.-])(?:\d{4}[-/]\d\d[-/]\d\dT?|\d\d?[./]\d\d?[./]\d{4}|[012]?\d:[0-5]\d:[0-5]\d(?:[.,]\d+)?)(?![\w:-])/g;
/** The 1 of "1. A0 78 = 298" */
const LIST_NUMBER = /^ *\d{1,2}[.)] (?=\S+ +\S)(?![=-])/gm;
/** Python's b'\x00P}D' */
const BYTE_STRING = /\bb(['"])(?:\\.|[^\\\n]){1,1024}?\1/g;

const VALUES: [RegExp, string][] = [
  // 1.5 × 10^-9
  [/ ?[x×*·] ?10\^/g, 'e'],
  // 33.8678° S, where 230 W would be watts
  [/\b(\d+\.\d+(?= ?°)|\d+\.\d{4,}) ?°? ?[SW]\b/g, '-$1'],
  // 678.90-, as in accounts
  [/\b(\d+[.,]\d+)-$/gm, '-$1'],
  // = - 5, and "- 5" at the start of a line where another has "+ 5": otherwise it is a bullet.
  [/- (?=\d)(?<== ?- |^\+ \d[\s\S]{0,300}^- )/gm, '-'],
  // = 1 234,5
  [/(?<=[=>] ?-?\d{1,3}(?: \d{3})?) (?=\d{3}(?: \d{3})?[.,]\d)/g, ''],
];

const BYTES: [RegExp, string][] = [
  [DATE_OR_TIME, ' '],
  [LIST_NUMBER, ' '],
  [/\(byte\) ?/g, ''],
  // b1.8c.05
  [/(?<=\b[\da-f]{2}\.[\da-f]{2})\.(?=[\da-f]{2}\b)|(?<=\b[\da-f]{2})\.(?=[\da-f]{2}\.[\da-f]{2}\b)/gi, ' '],
  // The number in "Reg 40001 = 16967" and "data[2]: 7" only names a word.
  [/\b(reg|register|word|byte|data) ?\[?\d+\]?(?= ?[=:])/gi, 'n'],
];

const rewritten = (text: string, rules: [RegExp, string][]): string =>
  rules.reduce((sofar, [pattern, plain]) => sofar.replace(pattern, plain), text);

export const respellValues = (text: string): string =>
  rewritten(toPlainText(text.replace(THOUSANDS, '')).text.replace(/\r\n?/g, '\n'), VALUES);

export const respell = (text: string): string =>
  rewritten(respellValues(text), BYTES).replace(BYTE_STRING, (literal) =>
    Array.from(findLiterals(literal)[0]?.runs[0].bytes ?? [], (byte) => `0x${byte.toString(16)}`).join(' '),
  );
