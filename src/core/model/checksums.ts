import { InputError } from '../input-error.js';
import { quote } from '../wording.js';

/** A way to sum up bytes, and the probability that a checksum is this one. */
export interface Checksum {
  name: string;
  size: number;
  prior: number;
  of: (bytes: Uint8Array, from: number, to: number) => number;
  crc?: CrcModel;
}

export interface CrcModel {
  /** Reflected already, where the CRC is. */
  polynomial: number;
  initial?: number;
  final?: number;
  isReflected?: boolean;
}

function crc(name: string, size: number, prior: number, model: CrcModel): Checksum {
  const { polynomial, initial = 0, final = 0, isReflected } = model;
  const unused = 32 - 8 * size;
  const step = (byte: number): number => {
    let rest = isReflected ? byte : byte << 24;
    for (let bit = 0; bit < 8; bit++)
      rest = isReflected
        ? (rest >>> 1) ^ (polynomial & -(rest & 1))
        : (rest << 1) ^ ((polynomial << unused) & (rest >> 31));
    return rest;
  };
  // Filled as bytes come, since whole tables would hold up the first answer.
  const table = new Int32Array(256);
  const of: Checksum['of'] = (bytes, from, to) => {
    let rest = isReflected ? initial : initial << unused;
    for (let at = from; at < to; at++) {
      const byte = ((isReflected ? rest : rest >>> 24) ^ bytes[at]) & 255;
      table[byte] ||= step(byte);
      rest = table[byte] ^ (isReflected ? rest >>> 8 : rest << 8);
    }
    return ((isReflected ? rest : rest >>> unused) ^ final) >>> 0;
  };
  return { name, size, prior, of, crc: model };
}

const sum: Checksum['of'] = (bytes, from, to) => bytes.subarray(from, to).reduce((total, byte) => total + byte, 0);

const fletcher: Checksum['of'] = (bytes, from, to) =>
  (sum(bytes, from, to) & 255) * 256 +
  (bytes.subarray(from, to).reduce((total, byte, at) => total + byte * (to - from - at), 0) & 255);

/** The CRCs have their names and parameters from the catalogue of CRC RevEng. */
export const CHECKSUMS: Checksum[] = [
  { name: 'sum', size: 1, prior: 0.25, of: (...range) => sum(...range) & 255 },
  {
    name: 'XOR',
    size: 1,
    prior: 0.2,
    of: (bytes, from, to) => bytes.subarray(from, to).reduce((all, byte) => all ^ byte, 0),
  },
  { name: 'negated sum', size: 1, prior: 0.04, of: (...range) => -sum(...range) & 255 },
  { name: 'inverted sum', size: 1, prior: 0.02, of: (...range) => ~sum(...range) & 255 },
  crc('CRC-8/SMBUS', 1, 0.02, { polynomial: 0x07 }),
  crc('CRC-8/MAXIM-DOW', 1, 0.02, { polynomial: 0x8c, isReflected: true }),
  crc('CRC-8/NRSC-5', 1, 0.01, { polynomial: 0x31, initial: 0xff }),
  { name: '16-bit sum', size: 2, prior: 0.03, of: (...range) => sum(...range) & 0xffff },
  { name: 'Fletcher sum', size: 2, prior: 0.01, of: fletcher },
  crc('CRC-16/MODBUS', 2, 0.16, { polynomial: 0xa001, initial: 0xffff, isReflected: true }),
  crc('CRC-16/IBM-3740', 2, 0.06, { polynomial: 0x1021, initial: 0xffff }),
  crc('CRC-16/XMODEM', 2, 0.05, { polynomial: 0x1021 }),
  crc('CRC-16/ARC', 2, 0.02, { polynomial: 0xa001, isReflected: true }),
  crc('CRC-16/KERMIT', 2, 0.02, { polynomial: 0x8408, isReflected: true }),
  crc('CRC-16/IBM-SDLC', 2, 0.02, { polynomial: 0x8408, initial: 0xffff, final: 0xffff, isReflected: true }),
  crc('CRC-32', 4, 0.05, { polynomial: 0xedb88320, initial: 0xffffffff, final: 0xffffffff, isReflected: true }),
  crc('CRC-32/MPEG-2', 4, 0.02, { polynomial: 0x04c11db7, initial: 0xffffffff }),
];

export function checksumNamed(name: string): Checksum {
  const checksum = CHECKSUMS.find((one) => one.name === name);
  if (checksum) return checksum;
  throw new InputError(`There is no checksum ${quote(name)}.`);
}
