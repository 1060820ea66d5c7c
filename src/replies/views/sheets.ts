// The parts as the user sees them: lists of values, and tables of records.
import { registerOf } from '../../core/answer/roles.js';
import { toCsv } from '../../core/decode/csv.js';
import { groupsOf, isFraming, valueCountOf } from '../../core/decode/groups.js';
import { type RecordsTable, rowsOfTable, rowsWithHeadings, tablesOf } from '../../core/decode/records-table.js';
import { registerAt, rowsOfColumn } from '../../core/decode/table.js';
import { valuesOf } from '../../core/decode/values.js';
import { kindOfField, nameOfGroup, onScreen } from '../../core/explain/reading-words.js';
import { spacedHex } from '../../core/formats/bytes.js';
import { InputError } from '../../core/input-error.js';
import { formatOf, isFloat, isNumber } from '../../core/model/field.js';
import { addressOf } from '../../core/scan/run.js';
import { bytesOf, type Column, isSingle, offsetOf, placeOf, recordCount } from '../../core/search/column.js';
import { capitalised, counted } from '../../core/wording.js';
import type { Heading, Row, SheetView } from '../../messages/parts-view.js';

export interface Sheet {
  parts: Column[];
  /** The place of each among all the parts. */
  numbers: number[];
  rowCount: number;
  /** Absent for a list. */
  table?: RecordsTable;
  /** A list of a few short records, whose members take turns. */
  isInterleaved?: boolean;
}

/** So many values are read at a glance. */
const AT_A_GLANCE = 8;
const FIRST_ROWS = 16;
const SHOWN_BYTES = 8;

const membersIn = (parts: Column[]): number => parts.reduce((sum, { count }) => sum + count, 0);

function sheetOf(parts: Column[]): Omit<Sheet, 'numbers'> {
  const [table] = tablesOf(parts);
  const isRepeated = recordCount(parts[0].records) > 1;
  if (!isRepeated || (parts.length === 1 && table.beside.length === 0)) return { parts, rowCount: membersIn(parts) };
  const isFew = membersIn(parts) <= AT_A_GLANCE && table.beside.length === 0 && parts.every((part) => part.isWhole);
  return isFew
    ? { parts, rowCount: membersIn(parts), isInterleaved: true }
    : { parts, rowCount: table.rowCount, table };
}

/** Short lists that follow each other are one, unless a frame or a label tells them apart. */
const mayJoin = ({ table, isInterleaved, rowCount, parts: [{ records }] }: Omit<Sheet, 'numbers'>): boolean =>
  !table && !isInterleaved && rowCount <= FIRST_ROWS && !records.stream.frame && !records.stream.label;

const known = new WeakMap<Column[], Sheet[]>();

export function sheetsOf(all: Column[]): Sheet[] {
  let sheets = known.get(all);
  if (sheets) return sheets;
  const joined: Omit<Sheet, 'numbers'>[] = [];
  for (const sheet of groupsOf(all.filter((part) => !isFraming(part))).map(sheetOf)) {
    const last = joined.at(-1);
    if (last && mayJoin(last) && mayJoin(sheet))
      joined[joined.length - 1] = { parts: [...last.parts, ...sheet.parts], rowCount: last.rowCount + sheet.rowCount };
    else joined.push(sheet);
  }
  const numberOf = new Map(all.map((part, number) => [part, number]));
  sheets = joined.map((sheet) => ({ ...sheet, numbers: sheet.parts.map((part) => numberOf.get(part) as number) }));
  known.set(all, sheets);
  return sheets;
}

export function requireSheet(parts: Column[], index: number): Sheet {
  const sheet = sheetsOf(parts)[index];
  if (sheet) return sheet;
  throw new InputError('That table is no longer there.');
}

function rowsOfParts({ parts, numbers, table, isInterleaved }: Sheet): SheetView['rowsOf'] {
  let next = 0;
  return parts.map(({ count }, index) => {
    if (table || isInterleaved) return [numbers[index], table ? 0 : index, table ? 1 : parts.length];
    next += count;
    return [numbers[index], next - count, 1];
  });
}

/** Within its record or its frame's data, unless the text has its own numbers for it. */
function addressText(part: Column, member: number): string {
  const at = placeOf(part, member);
  const { stream, start, length } = part.records;
  const { run } = stream;
  if (run.address?.first) return addressOf(run.address, at);
  const isArray = part.isWhole || length === part.field.size || isSingle(part.records);
  const within = isArray ? offsetOf(part, member) : (offsetOf(part, member) - start) % length;
  return (run.labels && part.field.size > 1 && registerAt(run, at)) || String(within);
}

const spansRuns = ({ parts }: Sheet): boolean =>
  parts.some(({ records }) => records.stream.run !== parts[0].records.stream.run);

/** The word in front of a line that holds just this value, as in "temp: 41 BC CC CD". */
function labelOf(part: Column, member: number): string {
  const { lines, bytes } = part.records.stream.run;
  const { offsets = [], labels } = lines ?? {};
  if (!labels || offsets.length > FIRST_ROWS) return '';
  const at = placeOf(part, member);
  const line = offsets.indexOf(at);
  return line >= 0 && (offsets[line + 1] ?? bytes.length) === at + part.field.size ? labels[line] : '';
}

function nameOf(part: Column, member: number): string {
  const { name, register } = part.field;
  if (name) return part.count > 1 ? `${name}[${member}]` : name;
  if (register === undefined) return labelOf(part, member);
  return part.records.stream.frame ? `register ${registerOf(part, member)}` : '';
}

/** Bytes that are no number are spaced as the user's are, and cut short. */
function shown(part: Column, text: string, member: number): string {
  const { field } = part;
  if (isNumber(field)) return isFloat(field) ? onScreen(text, formatOf(field)) : text;
  if (field.role === 'text' || field.text !== undefined) return text;
  return `${spacedHex(bytesOf(part, member).subarray(0, SHOWN_BYTES))}${field.size > SHOWN_BYTES ? ' …' : ''}`;
}

const hasNames = ({ parts }: Sheet): boolean => parts.some((part) => nameOf(part, 0));

function rowsOfList(sheet: Sheet, from: number, to: number, show = shown): Row[] {
  const rows: Row[] = [];
  const showsBytes = spansRuns(sheet);
  rowsOfParts(sheet).forEach(([number, first, step], index) => {
    const part = sheet.parts[index];
    const [start, end] = [from, to].map((row) => Math.max(0, Math.ceil((row - first) / step)));
    valuesOf(part, start, end).forEach((text, at) => {
      const member = start + at;
      const place = showsBytes ? spacedHex(bytesOf(part, member).subarray(0, SHOWN_BYTES)) : addressText(part, member);
      const cells = [place, nameOf(part, member), kindOfField(part.field), show(part, text, member)];
      rows[first + member * step - from] = { cells, part: number, offset: placeOf(part, member) };
    });
  });
  return rows;
}

export function rowsOf(sheet: Sheet, from: number, to: number): Row[] {
  const { table, parts } = sheet;
  if (!table) return rowsOfList(sheet, from, to);
  const { length } = table.beside;
  return rowsOfTable(table, from, to).map((cells, row) => ({
    cells: [
      ...(length ? [] : [String(from + row + 1)]),
      ...cells.map((text, at) => (at < length || !text ? text : shown(parts[at - length], text, from + row))),
    ],
  }));
}

export function columnsOf(sheet: Sheet): Heading[] {
  const { table, parts, numbers } = sheet;
  if (table) {
    return [
      ...(table.beside.length ? table.beside : ['record']).map((heading) => ({ heading: capitalised(heading) })),
      ...parts.map((part, index) => ({
        heading: table.headings[index],
        part: numbers[index],
        kind: [kindOfField(part.field), part.field.unit].filter(Boolean).join(', '),
      })),
    ];
  }
  const { address, labels } = parts[0].records.stream.run;
  const place = spansRuns(sheet)
    ? 'Bytes'
    : address?.first
      ? 'Address'
      : labels && registerAt(parts[0].records.stream.run, 0)
        ? 'Register'
        : 'Offset';
  return [place, 'Name', 'Type', 'Value'].map((heading) => ({ heading }));
}

export function titleOf({ parts, table }: Sheet): string {
  if (table) return nameOfGroup(parts);
  const { frame, label } = parts[0].records.stream;
  const count = valueCountOf(parts);
  const bytes = parts.reduce((sum, { field, count: members }) => sum + field.size * members, 0);
  return [count ? counted(count, 'value') : counted(bytes, 'other byte'), frame?.name ?? label]
    .filter(Boolean)
    .join(', ');
}

export const sheetView = (sheet: Sheet): SheetView => ({
  title: titleOf(sheet),
  // On screen the kind stands under the heading, which need not repeat it.
  columns: columnsOf(sheet).map((column) =>
    column.part === undefined || sheet.parts[sheet.numbers.indexOf(column.part)].field.name
      ? column
      : { ...column, heading: column.heading.replace(/^.* at /, 'offset ') },
  ),
  rowCount: sheet.rowCount,
  rowsOf: rowsOfParts(sheet),
  firstRows: rowsOf(sheet, 0, FIRST_ROWS),
});

/** A row of a list as it is copied: with a name and a unit only where some row has one. Without a part, the headings. */
export function asText(sheet: Sheet, [place, name, type, value]: string[], part?: Column): string[] {
  const unit = sheet.parts.some(({ field }) => field.unit) ? [part ? (part.field.unit ?? '') : 'unit'] : [];
  return [place, type, ...(hasNames(sheet) ? [name] : []), value, ...unit];
}

/** Rows for a file, or for the clipboard, where a plain array is its values alone and tabs part the cells. */
export function exported(
  sheet: Sheet,
  from: number,
  to: number,
  as: 'csv' | 'clipboard',
  isLowerCase: boolean,
): string {
  const { table, parts } = sheet;
  const separator = as === 'csv' ? ',' : '\t';
  if (table) return toCsv(rowsWithHeadings(table, from, to), separator);
  const [first] = parts;
  if (parts.length === 1 && isNumber(first.field) && !hasNames(sheet))
    return as === 'csv'
      ? toCsv(rowsOfColumn(first, from, to, isLowerCase))
      : toCsv(valuesOf(first, from, to).map((value) => [value]));
  const header =
    from === 0
      ? [
          asText(
            sheet,
            columnsOf(sheet).map(({ heading }) => heading.toLowerCase()),
          ),
        ]
      : [];
  const rows = rowsOfList(sheet, from, to, (_, text) => text).map(({ cells, part }) =>
    asText(sheet, cells, sheet.parts[sheet.numbers.indexOf(part as number)]),
  );
  return toCsv([...header, ...rows], separator).replaceAll('×', '*');
}
