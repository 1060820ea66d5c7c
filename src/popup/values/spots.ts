// Between the rows and columns of a sheet, and the members of its parts.
import type { PartView, SheetView, Spot } from '../../messages/parts-view.js';

export const isRecords = ({ columns }: SheetView): boolean => columns.some(({ part }) => part !== undefined);

/** Nothing if the spot is in another sheet. */
export function rowOf({ rowsOf }: SheetView, spot: Spot | undefined): number | undefined {
  const [, first, step = 1] = rowsOf.find(([part]) => part === spot?.part) ?? [];
  return spot && first !== undefined ? first + spot.member * step : undefined;
}

/** In a table of records, the row's member of the part `preferred`, if it has one. */
export function spotAt({ rowsOf }: SheetView, parts: PartView[], row: number, preferred?: number): Spot | undefined {
  const spots = rowsOf
    .map(([part, first, step]) => ({ part, member: (row - first) / step }))
    .filter(({ part, member }) => Number.isInteger(member) && member >= 0 && member < parts[part].count);
  return spots.find(({ part }) => part === preferred) ?? spots.find(({ part }) => parts[part].choice) ?? spots[0];
}

/** Where a key leads from a spot. `page` is the number of rows in sight. */
export function spotAfter(
  key: string,
  sheet: SheetView,
  parts: PartView[],
  from: Spot | undefined,
  page: number,
): Spot | undefined {
  const { rowCount, rowsOf } = sheet;
  const row = rowOf(sheet, from);
  const down = { ArrowUp: -1, ArrowDown: 1, PageUp: -page, PageDown: page, Home: -rowCount, End: rowCount }[key];
  if (down) return spotAt(sheet, parts, Math.max(0, Math.min(rowCount - 1, (row ?? -1) + down)), from?.part);
  const across = isRecords(sheet) ? { ArrowLeft: -1, ArrowRight: 1 }[key] : undefined;
  if (!across) return undefined;
  const column = rowsOf.findIndex(([part]) => part === from?.part) + across;
  return spotAt(sheet, parts, row ?? 0, rowsOf[Math.max(0, Math.min(rowsOf.length - 1, column))][0]);
}

const TINTS = 5;

/** Each value of a list, and each column of records, has a colour in the text and in its table. */
export function tintOf(sheets: SheetView[], parts: PartView[], spot: Spot): string {
  const sheet = sheets.find((one) => rowOf(one, spot) !== undefined);
  if (!sheet || !parts[spot.part].choice) return '';
  const index = isRecords(sheet)
    ? sheet.rowsOf.findIndex(([part]) => part === spot.part)
    : (rowOf(sheet, spot) as number);
  return `tint-${index % TINTS}`;
}
