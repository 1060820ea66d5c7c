import type { Answer } from '../core/answer/answer.js';
import { certaintyOf } from '../core/answer/confidence.js';
import { groupsOf, nameOf } from '../core/decode/groups.js';
import { reasonsFor } from '../core/decode/reasons.js';
import { rowsOfColumn } from '../core/decode/table.js';
import { codeOf, focusValueOf, valuesOf } from '../core/decode/values.js';
import type { Diagnosis } from '../core/diagnose/diagnose.js';
import type { Encoding } from '../core/encode/encode.js';
import type { Packed } from '../core/encode/pack.js';
import { type Inspection, inspectCode } from '../core/explain/inspect.js';
import { kindOfField, nameBeside, nameOfGroup, nameOfReading } from '../core/explain/reading-words.js';
import { codeToBytes, spacedHex } from '../core/formats/bytes.js';
import { requireFormat } from '../core/formats/catalogue/registry.js';
import type { BitRole } from '../core/formats/format.js';
import { namedOrdersOf, reorder } from '../core/formats/orders.js';
import { typeOf } from '../core/model/describe.js';
import { formatOf, isScaled } from '../core/model/field.js';
import { type Column, isSameReading, placeOf, recordCount } from '../core/search/column.js';
import { capitalised, counted } from '../core/wording.js';

export interface Outcome {
  found: boolean;
  output: string;
  /** For standard error, so that the output stays fit for a pipe. */
  remarks: string[];
}

export const asJson = (result: unknown): string => `${JSON.stringify(result, undefined, 2)}\n`;

const STYLES = { bold: 1, dim: 2, sign: 31, exponent: 32, fraction: 34, padding: 2 };
const MOST_ROWS = 12;
const MOST_OTHERS = 4;
const MOST_MEMBERS = 6;
const LONGEST_VALUE = 40;

const usesColour = process.stdout.isTTY && !process.env.NO_COLOR && process.env.TERM !== 'dumb';

export const styled = (style: BitRole | 'bold' | 'dim', text: string): string =>
  usesColour ? `\u001b[${STYLES[style]}m${text}\u001b[0m` : text;

export function columns(rows: string[][]): string[] {
  const widths = rows[0]?.map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  return rows.map((row) => `  ${row.map((cell, column) => cell.padEnd(widths[column])).join('  ')}`.trimEnd());
}

export const sections = (...parts: string[][]): string =>
  `${parts
    .filter((part) => part.length > 0)
    .map((part) => part.join('\n'))
    .join('\n\n')}\n`;

const fieldLines = ({ fields }: Inspection): string[] =>
  columns(fields.map(({ name, bits, meaning }) => [name, bits, meaning])).map((line, index) =>
    styled(fields[index].role, line),
  );

const noteLines = (notes: string[]): string[] => notes.map((note) => `${styled('dim', 'Note:')} ${printable(note)}`);

/** Names and text come from the data, and must not steer the terminal. */
export const printable = (text: string): string => text.replace(/[\p{Cc}\p{Cf}]/gu, ' ');

function partLines(parts: Column[]): string[] {
  const groups = groupsOf(parts);
  const rowOf = (part: Column): string[] => {
    const shown = valuesOf(part, 0, MOST_MEMBERS).map((value) =>
      value.length > LONGEST_VALUE ? `${value.slice(0, LONGEST_VALUE)}...` : value,
    );
    const more = part.count > MOST_MEMBERS ? ` ... (${part.count} in all)` : '';
    const place = placeOf(part, 0);
    return [
      parts.indexOf(part),
      place,
      kindOfField(part.field),
      certaintyOf(part),
      nameOf(part.field) ?? '',
      shown.join(', ') + more,
    ].map((cell) => printable(String(cell)));
  };
  const lines = groups.flatMap((group) => [
    ...(groups.length > 1 || recordCount(group[0].records) > 1 ? [styled('dim', printable(nameOfGroup(group)))] : []),
    ...columns([['part', 'offset', 'kind', '', '', 'values'], ...group.map(rowOf)]),
  ]);
  return [...lines, ...(parts.some(({ count }) => count > MOST_MEMBERS) ? ['  --table prints all'] : [])];
}

export const reportParts = (parts: Column[]): string => (parts.length > 0 ? sections(partLines(parts)) : '');

export function reportDecoding(
  { readings: [best, ...others], parts, confidence, mentions }: Answer,
  notes: string[],
): string {
  const rows = rowsOfColumn(best, 0, MOST_ROWS);
  const more =
    best.count > MOST_ROWS ? [`  and ${counted(best.count - MOST_ROWS, 'more value')}; --csv prints all`] : [];
  const alternatives = others
    .filter((other) => !parts.some((part) => isSameReading(part, other)))
    .slice(0, MOST_OTHERS)
    .map((other) => [focusValueOf(other), nameBeside(other, best).join(', ')]);
  return sections(
    [
      styled('bold', focusValueOf(best)),
      nameOfReading(best).join(', '),
      `${capitalised(confidence)}: ${reasonsFor(best, mentions).join('; ')}`,
    ],
    parts.length > 1
      ? partLines(parts)
      : best.count > 1
        ? [...columns(rows), ...more]
        : fieldLines(inspectCode(formatOf(best.field), codeOf(best, 0))),
    alternatives.length > 0 ? [styled('dim', 'Other readings:'), ...columns(alternatives)] : [],
    noteLines(notes),
  );
}

export function reportEncoding(encoding: Encoding): string {
  const format = requireFormat(encoding.format);
  const bytes = codeToBytes(format, BigInt(`0x${encoding.bits}`));
  const error = encoding.status === 'exact' || !encoding.error ? '' : `, error ${encoding.error}`;
  const orders = namedOrdersOf(format.size).map((order) => [
    order.letters,
    order.name,
    spacedHex(reorder(bytes, order)),
  ]);
  return sections(
    [styled('bold', spacedHex(bytes)), `${format.name}, stored as ${encoding.display} (${encoding.status}${error})`],
    fieldLines(encoding),
    orders.length > 1 ? columns(orders) : [],
    noteLines(encoding.notes),
  );
}

export function reportPacked({ bytes, rows, notes, call }: Packed): string {
  const shown = rows
    .slice(0, MOST_ROWS)
    .map(({ field, typed, value, raw, status, bytes }) => [
      printable(typed),
      typeOf(field),
      spacedHex(bytes),
      `stored as ${value} (${isScaled(field) ? `raw ${raw}, ` : ''}${status})`,
    ]);
  const rest = rows.length - shown.length;
  return sections(
    [styled('bold', spacedHex(bytes))],
    [...columns(shown), ...(rest > 0 ? [`  and ${counted(rest, 'more number')}; --json prints all`] : [])],
    call ? [call] : [],
    noteLines(notes),
  );
}

export const reportDiagnosis = ({ confidence, causes, distance }: Diagnosis): string =>
  sections(
    ...causes.map(({ value, steps, explanation, fix }, index) => [
      `${index ? 'Or: ' : ''}${styled('bold', value)} (${steps.join(', ')})`,
      index ? explanation : `${capitalised(confidence)}: ${explanation}`,
      `Fix: ${fix}`,
    ]),
    distance ? [distance.sentence] : [],
  );
