// The widths of sign, exponent and fraction, written beside a value: `0x41885881 (1-8-23)`.
import type { Claim, Run } from '../run.js';

const LAYOUTS = [
  [1, 5, 10],
  [1, 8, 7],
  [1, 8, 23],
  [1, 11, 52],
  [1, 15, 112],
];
/** A slash is left out, since 1/8/23 is a date. */
const JOINT = ' ?[-+:] ?';
const WIDTHS = new RegExp(
  `(?<![\\w:+-])(?:${LAYOUTS.map((widths) => `(${widths.join(JOINT)})`).join('|')})(?![\\w+-]|:\\w| \\d\\d?:)`,
);
/** In a longer text, they need not be about any value in it. */
const LONGEST_TEXT = 2000;

const widthsIn = (text: string): RegExpExecArray | null => (text.length > LONGEST_TEXT ? null : WIDTHS.exec(text));

/** The widths themselves are no data. */
export function findFieldWidths(text: string): Claim[] {
  const match = widthsIn(text);
  return match ? [{ start: match.index, end: match.index + match[0].length, runs: [] }] : [];
}

/** Gives the widths to each run whose words have that many bits. */
export function withFieldWidths(text: string, runs: Run[]): Run[] {
  const match = widthsIn(text);
  if (!match) return runs;
  const bitGroups = LAYOUTS[match.slice(1).findIndex(Boolean)];
  const size = bitGroups.reduce((sum, width) => sum + width) / 8;
  // Bytes that are written one by one may be in any order, which bit groups would settle.
  return runs.map((run) => (run.unit === size && !run.bitGroups ? { ...run, bitGroups } : run));
}
