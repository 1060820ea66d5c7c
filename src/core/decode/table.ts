import { spacedHex } from '../formats/bytes.js';
import { holdsRegisters, type Run } from '../scan/run.js';
import { bytesOf, type Column, placeOf } from '../search/column.js';
import { valuesOf } from './values.js';

/** The register number that the text gives, or else the register's index, where the input is registers. */
export const registerAt = (run: Run, offset: number): string | undefined =>
  holdsRegisters(run) ? (run.labels?.[offset >> 1] ?? String(offset >> 1)) : undefined;

/** A row for each member from `from` up to `to`, under headings if they start at the first. */
export function rowsOfColumn(column: Column, from: number, to: number, isLowerCase = false): string[][] {
  const { run } = column.records.stream;
  const hasRegisters = holdsRegisters(run) && column.field.size > 1;
  const rows = valuesOf(column, from, to).map((value, row) => {
    const offset = placeOf(column, from + row);
    const bytes = spacedHex(bytesOf(column, from + row));
    const register = hasRegisters ? [(registerAt(run, offset) ?? '').replace(/[^\w$#]/g, '')] : [];
    return [String(offset), ...register, isLowerCase ? bytes.toLowerCase() : bytes, value];
  });
  return from === 0 ? [['offset', ...(hasRegisters ? ['register'] : []), 'bytes', 'value'], ...rows] : rows;
}
