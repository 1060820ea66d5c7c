import { InputError } from '../../input-error.js';
import { endOf, type Field, isNumber, isPlain, memberAt, membersOf } from '../../model/field.js';
import { counted } from '../../wording.js';
import { digitsFor } from './digits.js';
import { namer, unitOf } from './names.js';
import { type Plan, type Reader, spanOf, type Variable } from './plan.js';
import { readerOf, textReader } from './reader.js';

/** A reader with the user's own words for it, which are not yet safe to write. */
type Unnamed = Reader & Partial<Pick<Field, 'name' | 'role' | 'unit'>>;
type Setting = Pick<Plan, 'sample'> & Partial<Omit<Plan, 'fields'>>;

/** A few values of one kind side by side are more often a temperature and a humidity than an array. */
const SHORTEST_ARRAY = 5;
/** A program lists its sample, and a Java method ends at 64 kB. */
const LONGEST_LISTED = 4096;

export function requireListable(length: number): void {
  if (length > LONGEST_LISTED)
    throw new InputError(
      `A program lists one record, and this has ${counted(length, 'byte')}. Ask for the code of one part instead.`,
    );
}

export function requireRoom(what: string, size: number, bytes: ArrayLike<number>, offset = 0): void {
  if (bytes.length >= offset + size) return;
  const there = `${Math.max(0, bytes.length - offset)}${offset ? ` from offset ${offset}` : ''}`;
  throw new InputError(`${what} takes ${counted(size, 'byte')}, but there are ${there}.`);
}

function unnamed(field: Field): Unnamed[] {
  const { offset, size, count = 1, name, role } = field;
  if (!isNumber(field)) return role === 'text' && !field.positions ? [{ ...textReader(offset, size), name, role }] : [];
  const read = (one: Field): Unnamed => ({ ...readerOf(one), role, name, unit: field.unit });
  return count >= SHORTEST_ARRAY ? [{ ...read(field), count }] : membersOf(field).map(read);
}

/** Names the fields, and settles what follows from them. */
export function assemble(readers: Unnamed[], setting: Setting): Plan {
  const length = setting.length ?? Math.max(...readers.map((reader) => reader.offset + spanOf(reader)));
  const isInWords = (reader: Unnamed): boolean =>
    reader.kind !== 'text' && reader.order !== undefined && (reader.offset | reader.size) % 2 === 0;
  const isEven = (length | setting.sample.length | (setting.repeat?.start ?? 0)) % 2 === 0;
  const hasRegisters = Boolean(setting.hasRegisters) && isEven && readers.every(isInWords);
  const plan = { notes: [], ...setting, length, hasRegisters };
  const nameOf = namer();
  const fields = readers.map(({ name, role = 'value', unit, ...reader }): Variable => {
    const { register, format, offset } = reader;
    const what = role === 'value' ? (format?.id ?? role) : role.replace(/\W/g, '').slice(0, 16);
    const fallback =
      register === undefined ? (readers.length > 1 ? `${what} at ${offset}` : 'value') : `register ${register}`;
    return { ...reader, role, unit: unitOf(unit), ...nameOf(name, fallback), ...digitsFor(reader, plan) };
  });
  return { ...plan, fields };
}

export function planOfFields(fields: Field[], setting: Setting): Plan {
  const readers = fields.flatMap(unnamed).sort((left, right) => left.offset - right.offset);
  if (readers.every(({ kind }) => kind === 'text')) throw new InputError('These bytes hold no number to read.');
  const record = setting.sample.slice(setting.repeat?.start ?? 0);
  const gaps: [number, number][] = [];
  for (const field of fields) {
    const isPadding = field.role === 'constant' && !record.slice(field.offset, endOf(field)).some(Boolean);
    if (isPadding || unnamed(field).length > 0) continue;
    const previous = gaps.at(-1);
    if (previous?.[1] === field.offset - 1) previous[1] = endOf(field) - 1;
    else gaps.push([field.offset, endOf(field) - 1]);
  }
  const unread = gaps.map((ends) => [...new Set(ends)].join('-'));
  const notes = [...(setting.notes ?? []), ...(unread.length > 0 ? [`Bytes not read: ${unread.join(', ')}.`] : [])];
  return assemble(readers, {
    ...setting,
    notes,
    checks: fields.filter(({ role, follows }) => follows || role === 'checksum'),
  });
}

/** Fields of one type side by side, with registers that keep step, as one array. */
export function asArrays(fields: Field[]): Field[] {
  const arrays: Field[] = [];
  for (const field of fields) {
    const last = arrays.at(-1);
    const next = last && { ...memberAt(last, last.count ?? 1), count: field.count };
    const keys = [
      'offset',
      'size',
      'format',
      'order',
      'scale',
      'divisor',
      'bias',
      'name',
      'unit',
      'role',
      'register',
    ] as const;
    if (last && next && isPlain(field) && isPlain(last) && keys.every((key) => next[key] === field[key]))
      arrays[arrays.length - 1] = { ...last, count: (last.count ?? 1) + (field.count ?? 1) };
    else arrays.push(field);
  }
  return arrays;
}
