// Texts with known values. Node's Buffer packs them.
import { hostBytes } from '../../support/bytes.js';

export const SIX_VALUES = '43 66 99 9A 43 67 19 9A 43 65 CC CD 40 A3 33 33 42 48 00 00 3F 7A E1 48';
export const PAYLOAD = 'D2 04 00 00 9A 99 99 99 99 99 28 40 CD CC BC 41 33 33 35 42';
/** 230.5, 5.1, 500 and -100. */
export const MODBUS_REPLY = '01 03 0C 43 66 80 00 40 A3 33 33 01 F4 FF 9C E6 40';

/** Six floats in a Modbus RTU reply. */
export const METER = '01 04 18 43 66 66 66 43 67 19 9A 43 65 CC CD 40 A7 5C 29 44 96 96 66 42 47 EB 85 CC 55';
export const METER_VALUES = ['230.4', '231.1', '229.8', '5.23', '1204.7', '49.98'];
/** 23.5, 61.2 and 3.05, as scaled 16-bit integers. */
export const LORA = '00EB02640BEA';

export const spaced = (bytes) =>
  bytes
    .toString('hex')
    .toUpperCase()
    .replace(/..(?=.)/g, '$& ');

export const floats = (numbers) => Buffer.from(numbers.flatMap((number) => hostBytes('Float32', number).reverse()));

export const bigFloats = (numbers) => floats(numbers).swap32();

/** The bytes, followed by their Modbus CRC. */
export function withCrc(bytes) {
  let crc = 0xffff;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >> 1) ^ 0xa001 : crc >> 1;
  }
  return spaced(Buffer.from([...bytes, crc & 0xff, crc >> 8]));
}

export const meterOf = (values) => withCrc([1, 4, 24, ...bigFloats(values.map(Number))]);

/** A message laid out as the payload is. */
export function payloadOf(count, depth, ...floats) {
  const bytes = Buffer.alloc(20);
  bytes.writeUInt32LE(count);
  bytes.writeDoubleLE(depth, 4);
  for (const [index, value] of floats.entries()) bytes.writeFloatLE(value, 12 + 4 * index);
  return spaced(bytes);
}

/** Milliseconds, a temperature and a pressure. */
export const statusOf = (row) => [
  1000 + 250 * row,
  Number((21 + 2 * Math.sin(row / 5)).toFixed(2)),
  Number((1013 + 9 * Math.cos(row / 11)).toFixed(1)),
];

export function statusRecord(row) {
  const [time, temperature, pressure] = statusOf(row);
  const bytes = Buffer.alloc(12);
  bytes.writeUInt32LE(time);
  bytes.writeFloatLE(temperature, 4);
  bytes.writeFloatLE(pressure, 8);
  return bytes;
}

export const clockAt = (row) => new Date((43_200 + row) * 1000).toISOString().slice(11, 19);

export const statusLog = (count) =>
  Array.from({ length: count }, (_, row) => `${clockAt(row)} ${spaced(statusRecord(row))}`).join('\n');

/** Hundredths, from 12 below zero. */
export const TABLE = '0C 80 = 20.0\n0D 16 = 21.5\n0F 6E = 27.5\n03 E8 = -2.0';
export const TABLE_RULE = 'bytes 0-1, uint16, big-endian, times 0.01, minus 12';
