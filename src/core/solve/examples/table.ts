import { InputError, requireText } from '../../input-error.js';
import { quote, withCommas } from '../../wording.js';
import { byteColumnsOf } from './byte-columns.js';
import { numbersIn, type Posted, readColumn } from './posted.js';
import { respell, respellValues } from './respell.js';
import { bytesOf, type Span, spansOf } from './spans.js';
import { valueColumnsOf } from './value-columns.js';

export interface Example {
  /** In hex. */
  bytes: string;
  /** As posted. */
  value: string;
  unit?: string;
}

export interface ValueColumn {
  /** One for each row that has one. */
  values: (Posted | undefined)[];
  /** Where each stands in the text. */
  places: (number | undefined)[];
}

/** One way to read what was given. */
export interface Table {
  rows: number[][];
  /** The line of the text that each row is on. */
  lines: number[];
  columns: ValueColumn[];
  /** How likely this way is before the search, roughly in bits. */
  weight: number;
  /** Further examples were beyond the limits. */
  isCut?: boolean;
  /** Each row may be only one line of a longer message. */
  isWrapped?: boolean;
}

export const LIMITS = { characters: 65_536, examples: 1000, bytes: 1024 };
const MOST_READINGS = 8;
/** Dumps and terminals break a message after this many bytes, or more. */
const FULL_LINE = 16;

/** Whether other bytes run on into each row from a full line above, or out of it into the line below. */
function isWrapped(text: string, rows: Span[], allSpans: Span[]): boolean {
  const runsOn = (upper: Span, lower: Span): boolean =>
    lower.line === upper.line + 1 &&
    upper.atoms.length >= Math.max(FULL_LINE, lower.atoms.length) &&
    !text.slice(upper.end, lower.start).trim();
  const lines = new Set(rows.map(({ line }) => line));
  const others = allSpans.filter(({ isWhole, line }) => isWhole && !lines.has(line));
  return rows.every((row) => others.some((other) => runsOn(other, row) || runsOn(row, other)));
}

/** The likeliest ways to read a text as a table. It is cut at a line where it is too long. */
export function tablesIn(original: string): Table[] {
  const cut = original.length > LIMITS.characters ? original.lastIndexOf('\n', LIMITS.characters) : original.length;
  const text = respell(original.slice(0, cut > 0 ? cut : LIMITS.characters));
  const allSpans = spansOf(text);
  return byteColumnsOf(allSpans)
    .slice(0, MOST_READINGS)
    .map(({ spans: all, weight }) => {
      const spans = all.slice(0, LIMITS.examples);
      const columns = valueColumnsOf(text, spans, allSpans).map((column) => ({
        values: readColumn(column),
        places: column.map((number) => number?.start),
      }));
      return {
        rows: bytesOf(spans),
        lines: spans.map(({ line }) => line),
        columns,
        weight,
        isCut: cut < original.length || spans.length < all.length,
        isWrapped: isWrapped(text, spans, allSpans),
      };
    });
}

export function requireHex(given: unknown, what: string): number[] {
  const text = requireText(given, what);
  const words =
    text.length > LIMITS.characters ? [] : (text.replace(/0x|\\x|\$|h\b/gi, ' ').match(/[^\s,:;|[\]{}-]+/g) ?? []);
  if (words.length === 0 || words.some((word) => /[^\da-f]/i.test(word))) {
    throw new InputError(`${what} must be hex, such as A0 78 2D 00, not ${quote(text)}.`);
  }
  return words.flatMap((word) => (word.match(/.{1,2}(?=(?:..)*$)/g) ?? []).map((pair) => Number.parseInt(pair, 16)));
}

export function tableOf(examples: Example[]): Table {
  if (examples.length > LIMITS.examples) {
    throw new InputError(`There are too many examples: the limit is ${withCommas(LIMITS.examples)}.`);
  }
  const rows = examples.map((example, row) => requireHex(example?.bytes, `The bytes of example ${row + 1}`));
  const values = readColumn(
    examples.map(({ value, unit }, row) => {
      const text = requireText(value, `The value of example ${row + 1}`).slice(0, LIMITS.characters);
      const [number] = numbersIn(respellValues(text).replace(/^([+-]) /, '$1'));
      return number && { ...number, unit: number.unit ?? unit };
    }),
  );
  const row = values.indexOf(undefined);
  if (row >= 0)
    throw new InputError(`The value of example ${row + 1} must be a number, not ${quote(examples[row].value)}.`);
  return { rows, lines: [], columns: [{ values, places: [] }], weight: 0 };
}
