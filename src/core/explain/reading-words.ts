import type { Format } from '../formats/format.js';
import { describeOrder } from '../formats/orders.js';
import { typeOf } from '../model/describe.js';
import { type Field, isNumber, orderOf } from '../model/field.js';
import { addressOf } from '../scan/run.js';
import { type Column, placeOf, recordCount } from '../search/column.js';
import { counted, withCommas } from '../wording.js';

const LONGEST_PLAIN = 11;

/** The parts of a reading's name: its format, its order and, unless it is at the start, where the member lies. */
export function nameOfReading(reading: Column): string[] {
  const { field, records } = reading;
  const { address } = records.stream.run;
  const offset = placeOf(reading);
  return [
    typeOf(field),
    ...(field.size > 1 && !field.positions ? [describeOrder(orderOf(field))] : []),
    ...(offset > 0 ? [`offset ${offset}`] : []),
    ...(address?.first ? [`address ${addressOf(address, offset)}`] : []),
  ];
}

/** The name of a reading that stands beside the best one, with how the text was scanned if that differs. */
export function nameBeside(reading: Column, best: Column): string[] {
  const { notation } = reading.records.stream.run;
  return [...nameOfReading(reading), ...(notation === best.records.stream.run.notation ? [] : [`from ${notation}`])];
}

/** A long row of zeros is hard to count, and in a float stands for digits that it does not have. */
export function onScreen(value: string, { precision }: Format): string {
  const [, sign, first, rest, zeros] = /^(-?)(\d)(\d*?)(0{3,})$/.exec(value) ?? [];
  if (!zeros || value.length < LONGEST_PLAIN || Math.abs(Number(value)) <= 2 ** precision) return value;
  return `${sign}${first}${rest && `.${rest}`}e+${rest.length + zeros.length}`;
}

/** "1 of 6 values", where there are several. */
export const oneOf = (count: number): string[] => (count > 1 ? [`1 of ${counted(count, 'value')}`] : []);

/** "float32", "uint16 counter", "checksum, 2 bytes". */
export function kindOfField(field: Field): string {
  const { role, size } = field;
  if (!isNumber(field)) return role === 'value' ? 'as stated' : `${role}, ${counted(size, 'byte')}`;
  const { letters, name } = orderOf(field);
  const order = size > 1 && !field.positions ? [letters.length > 8 ? name : letters] : [];
  return [typeOf(field), ...order, ...(role === 'value' ? [] : [role])].join(' ');
}

/** "12 records of 8 bytes, 2A0", "Modbus RTU reply". */
export function nameOfGroup([{ records }]: Column[]): string {
  const {
    stream: { frame, label },
    length,
  } = records;
  const count = recordCount(records);
  if (frame) return count > 1 ? `${frame.name} × ${withCommas(count)}` : frame.name;
  return [
    count > 1 ? `${counted(count, 'record')} of ${counted(length, 'byte')}` : counted(length, 'byte'),
    ...(label ? [/^[\da-f]+$/i.test(label) ? `id ${label}` : label] : []),
  ].join(', ');
}
