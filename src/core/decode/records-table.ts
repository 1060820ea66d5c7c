import { firstWhere } from '../bisect.js';
import { type Column, placeOf, recordCount } from '../search/column.js';
import { offsetInRun } from '../search/stream.js';
import { groupsOf, nameOf } from './groups.js';
import { valuesOf } from './values.js';

/** One group: a row a record, a column a part. An array in a single message has a column for each member. */
export interface RecordsTable {
  parts: Column[];
  rowCount: number;
  headings: string[];
  /** The time and the label of each row's line, where the text has them. */
  beside: ('time' | 'label')[];
}

/** A longer array in a message gets rows instead. */
const MOST_ACROSS = 16;

const isAcross = (part: Column, rowCount: number): boolean => rowCount === 1 && part.count > 1;

/** Its name, or else what it is and where it lies in the record. */
function headingOf(column: Column, member = 0): string {
  const { field, records } = column;
  const at = placeOf(column, member) - offsetInRun(records.stream, records.start);
  return nameOf(field) ?? `${field.role === 'value' ? (field.format ?? field.role) : field.role} at ${at}`;
}

export function tablesOf(all: Column[]): RecordsTable[] {
  return groupsOf(all).map((parts) => {
    const longest = parts.reduce((most, { count }) => Math.max(most, count), 0);
    const isOneRow = recordCount(parts[0].records) === 1 && longest <= MOST_ACROSS && parts.length > 1;
    const rowCount = isOneRow ? 1 : longest;
    const headings = parts.flatMap((part) =>
      isAcross(part, rowCount)
        ? Array.from({ length: part.count }, (_, member) =>
            nameOf(part.field) ? `${nameOf(part.field)}[${member}]` : headingOf(part, member),
          )
        : headingOf(part),
    );
    const { times, labels } = parts[0].records.stream.run.lines ?? {};
    return {
      parts,
      rowCount,
      headings,
      beside: [...(times ? (['time'] as const) : []), ...(labels ? (['label'] as const) : [])],
    };
  });
}

const lineAt = (offsets: number[], offset: number): number =>
  Math.max(0, firstWhere(offsets.length, (line) => offsets[line] > offset) - 1);

/** The cells of the rows from `from` up to `to`: first what stands beside each, then its values. */
export function rowsOfTable({ parts, rowCount, beside }: RecordsTable, from: number, to: number): string[][] {
  const columns = parts.flatMap((part) =>
    isAcross(part, rowCount) ? valuesOf(part).map((value) => [value]) : [valuesOf(part, from, to)],
  );
  const longest = parts.reduce((most, part) => (part.count > most.count ? part : most));
  const { offsets = [], times, labels } = longest.records.stream.run.lines ?? {};
  return Array.from({ length: Math.max(0, Math.min(to, rowCount) - from) }, (_, row) => {
    const line = lineAt(offsets, placeOf(longest, from + row));
    return [
      ...beside.map((kind) => (kind === 'time' ? times : labels)?.[line] ?? ''),
      ...columns.map((cells) => cells[row] ?? ''),
    ];
  });
}

/** The same, under headings if they start at the first row. */
export const rowsWithHeadings = (table: RecordsTable, from: number, to: number): string[][] => [
  ...(from === 0 ? [[...table.beside, ...table.headings]] : []),
  ...rowsOfTable(table, from, to),
];
