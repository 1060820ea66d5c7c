import { checksumNamed } from './checksums.js';
import { endOf, type Field, positionsOf } from './field.js';

/** The fields of one kind of record, in the order of their offsets. */
export interface Layout {
  length: number;
  fields: Field[];
  name?: string;
}

/** A field that has no place yet. */
export type Unplaced = Omit<Field, 'offset'>;

/** Fields that follow each other from the start. Those of no size are left out. */
export function inSequence(unplaced: Unplaced[]): Field[] {
  const fields: Field[] = [];
  let offset = 0;
  for (const field of unplaced) {
    if (field.size > 0) fields.push({ ...field, offset });
    offset += field.size * (field.count ?? 1);
  }
  return fields;
}

export const lengthOf = (fields: Field[]): number => endOf(fields[fields.length - 1]);

/** What a length or a checksum must be for these bytes. */
const dueValue = ({ from, to, checksum }: NonNullable<Field['follows']>, record: Uint8Array): number =>
  checksum ? checksumNamed(checksum).of(record, from, to) : to - from;

const isChecksum = ({ follows }: Field): boolean => follows?.checksum !== undefined;

/** Makes the record's lengths and checksums right, and gives the fields that changed. */
export function renew({ fields }: Pick<Layout, 'fields'>, record: Uint8Array): Field[] {
  // A checksum may cover a length that stands after it.
  const lengthsFirst = fields.toSorted((left, right) => Number(isChecksum(left)) - Number(isChecksum(right)));
  return lengthsFirst.filter((field) => {
    if (!field.follows) return false;
    const value = dueValue(field.follows, record);
    let hasChanged = false;
    for (const [place, position] of positionsOf(field).toReversed().entries()) {
      const byte = Math.floor(value / 256 ** place) % 256;
      hasChanged ||= record[position] !== byte;
      record[position] = byte;
    }
    return hasChanged;
  });
}
