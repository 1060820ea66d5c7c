import { hex } from './bytes.js';

const pairs = (bytes) => bytes.map((byte) => hex([byte]));
const inGroups = (bytes, size) =>
  bytes.flatMap((_, at) => (at % size ? [] : [Buffer.from(bytes.slice(at, at + size))]));
const each = (write, separator) => (bytes) => bytes.map(write).join(separator);
const bits = (byte) => byte.toString(2).padStart(8, '0');
const isPlain = (byte) => byte >= 32 && byte < 127 && !`'"\\`.includes(String.fromCharCode(byte));

function dump(bytes) {
  const gutter = (row) =>
    Array.from(row, (byte) => (byte >= 32 && byte < 127 ? String.fromCharCode(byte) : '.')).join('');
  return inGroups(bytes, 16)
    .map((row, line) => `${(16 * line).toString(16).padStart(8, '0')}  ${hex(row, ' ').padEnd(48)} |${gutter(row)}|`)
    .join('\n');
}

/** Ways that people write bytes. `unit` is the number of bytes that a notation's length is a multiple of. */
export const NOTATIONS = [
  { name: 'spaced hex', write: (bytes) => hex(bytes, ' ').toUpperCase() },
  { name: 'unspaced hex', write: (bytes) => hex(bytes) },
  { name: 'hex with dashes', write: (bytes) => hex(bytes, '-').toUpperCase() },
  {
    name: 'a C array',
    write: (bytes) =>
      `{ ${pairs(bytes)
        .map((pair) => `0x${pair}`)
        .join(', ')} }`,
  },
  { name: 'Java casts', write: each((byte) => `(byte) 0x${byte.toString(16)}`, ', ') },
  { name: 'bytes in angle brackets', write: each((byte) => `<${hex([byte])}>`, '') },
  { name: 'an h suffix', write: each((byte) => `${hex([byte]).toUpperCase()}h`, ' ') },
  { name: 'percent escapes', write: each((byte) => `%${hex([byte])}`, '') },
  {
    name: 'hex escapes',
    write: (bytes) =>
      `"${pairs(bytes)
        .map((pair) => `\\x${pair}`)
        .join('')}"`,
  },
  {
    name: 'octal escapes',
    write: (bytes) => `"${each((byte) => `\\${byte.toString(8).padStart(3, '0')}`, '')(bytes)}"`,
  },
  {
    name: 'Python bytes',
    write: (bytes) =>
      `b'${each((byte) => (isPlain(byte) ? String.fromCharCode(byte) : `\\x${hex([byte])}`), '')(bytes)}'`,
  },
  { name: 'a Node buffer', write: (bytes) => `<Buffer ${hex(bytes, ' ')}>` },
  { name: 'decimal bytes', write: (bytes) => `[${bytes.join(', ')}]` },
  { name: 'signed bytes', write: (bytes) => `[${Int8Array.from(bytes).join(', ')}]` },
  { name: 'indexed bytes', write: each((byte, index) => `data[${index}] = 0x${hex([byte])}`, '\n') },
  { name: 'binary bytes', write: each(bits, ' ') },
  { name: 'base64', write: (bytes) => `base64: ${Buffer.from(bytes).toString('base64')}` },
  { name: 'a dump', write: (bytes) => `\n${dump(bytes)}\n` },
  { name: 'hex registers', unit: 2, write: (bytes) => each((word) => `0x${hex(word)}`, ' ')(inGroups(bytes, 2)) },
  {
    name: 'decimal registers',
    unit: 2,
    write: (bytes) => `registers: [${each((word) => word.readUInt16BE(), ', ')(inGroups(bytes, 2))}]`,
  },
  {
    name: 'numbered registers',
    unit: 2,
    write: (bytes) => each((word, index) => `${40001 + index}: ${hex(word).toUpperCase()}`, '\n')(inGroups(bytes, 2)),
  },
  { name: '32-bit words', unit: 4, write: (bytes) => each((word) => `0x${hex(word)}`, ', ')(inGroups(bytes, 4)) },
].map((notation) => ({ unit: 1, ...notation }));
