// A column's members as text. The quick ways give just what `read` does.
import { firstWhere } from '../bisect.js';
import { bytesToCode, toHex } from '../formats/bytes.js';
import { FLOAT32, FLOAT64 } from '../formats/catalogue/ieee.js';
import { Estimate } from '../formats/estimate.js';
import { bitLayoutOf, isInteger } from '../formats/format.js';
import { narrowText } from '../formats/value-text.js';
import { formatOf, isCut, isNumber, isPlain, isScaled, orderOf, placesOfCode } from '../model/field.js';
import { read } from '../model/read.js';
import { printFloat32s, printFloat64 } from '../number/host-floats.js';
import { bytesOf, type Column, estimateOf, numberReader, offsetOf, recordOf } from '../search/column.js';
import { decodeText } from '../text-codes.js';

/** Of bytes that are no number and no text, so many are spelled out. */
const MOST_SHOWN_BYTES = 256;

/** A member's bits, in the field's format or else as one unsigned word. */
export function codeOf(column: Column, index = column.focus): bigint {
  const bytes = bytesOf(column, index);
  const code = placesOfCode(column.field).map((at) => bytes[at]);
  return bytesToCode(formatOf(column.field), code);
}

const exactValueOf = (column: Column, index: number): string => read(column.field, recordOf(column, index)) ?? 'NaN';

const isQuick = ({ field }: Column): boolean => isPlain(field) && !isCut(field) && !isScaled(field);

/** Each frame states its own value for a field. A document has thousands of fields, in order. */
function statedText(column: Column, index: number): string | undefined {
  const { field, records } = column;
  const { fields = [] } = records.stream.frames?.[index] ?? {};
  return fields[firstWhere(fields.length, (at) => fields[at].offset >= field.offset)]?.text;
}

function otherText(column: Column, index: number): string {
  const { text, role, size } = column.field;
  const bytes = bytesOf(column, index);
  if (text !== undefined) return statedText(column, index) ?? text;
  if (role === 'text') return decodeText(bytes, bytes[1] === 0 && bytes[2] ? 'utf-16le' : 'utf-8').replace(/\0+$/, '');
  return toHex(bytes.subarray(0, MOST_SHOWN_BYTES)) + (size > MOST_SHOWN_BYTES ? '...' : '');
}

const double = new DataView(new ArrayBuffer(8));

function printerOf(column: Column): (index: number) => string {
  const { field, records, offset, stride } = column;
  if (!isNumber(field)) return (index) => otherText(column, index);
  const { bytes } = records.stream;
  const format = formatOf(field);
  const { positions } = orderOf(field);
  if (format === FLOAT64 && isQuick(column)) {
    return (index) => {
      for (let byte = 0; byte < 8; byte++) double.setUint8(byte, bytes[offset + index * stride + positions[byte]]);
      return printFloat64(double.getFloat64(0));
    };
  }
  if (isInteger(format) && format.size <= 4 && isQuick(column)) {
    const numberAt = numberReader(column);
    return (index) => String(numberAt(index));
  }
  if (field.size > 2 || !isPlain(field)) return (index) => exactValueOf(column, index);

  const layout = isQuick(column) ? bitLayoutOf(format) : undefined;
  const isBinary = layout?.radix === 2 && layout.significand === 'hidden' && !layout.tens;
  const estimate = new Estimate();
  const quickly = (index: number): string | undefined =>
    isBinary ? narrowText(format, estimateOf(column, index, estimate)) : undefined;
  // A narrow format has so few codes that a long array repeats them.
  const known = new Map<number, string>();
  return (index) => {
    const at = offset + index * stride;
    const key = bytes[at] * 256 + bytes[at + field.size - 1];
    const text = known.get(key) ?? quickly(index) ?? exactValueOf(column, index);
    known.set(key, text);
    return text;
  };
}

function float32Codes(column: Column, from: number, count: number): Int32Array {
  const { bytes } = column.records.stream;
  const { stride } = column;
  const [first, second, third, fourth] = orderOf(column.field).positions;
  const codes = new Int32Array(count);
  for (let index = 0, at = offsetOf(column, from); index < count; index++, at += stride) {
    codes[index] =
      (bytes[at + first] << 24) | (bytes[at + second] << 16) | (bytes[at + third] << 8) | bytes[at + fourth];
  }
  return codes;
}

/** The members from `from` up to `to`: numbers with their scale applied, text, or else hex. */
export function valuesOf(column: Column, from = 0, to = column.count): string[] {
  const count = Math.max(0, Math.min(to, column.count) - from);
  if (column.field.format === FLOAT32.id && isQuick(column))
    return printFloat32s(float32Codes(column, from, count), (index) => exactValueOf(column, from + index));
  const print = printerOf(column);
  const values = new Array<string>(count);
  for (let index = 0; index < count; index++) values[index] = print(from + index);
  return values;
}

export const focusValueOf = (column: Column): string => valuesOf(column, column.focus, column.focus + 1)[0];
