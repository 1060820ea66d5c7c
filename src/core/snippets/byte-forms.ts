import { spacedHex, toHex, toRegisters } from '../formats/bytes.js';
import { requireFormat } from '../formats/catalogue/registry.js';
import { parseNumber } from '../number/parse.js';
import { toBase64 } from '../scan/literals/base64.js';
import { scan } from '../scan/scan.js';
import { LANGUAGES } from './registry.js';

export interface ByteForm {
  name: string;
  text: string;
}

const toBinary = (byte: number): string => byte.toString(2).padStart(8, '0');

const toPaddedBase64 = (bytes: number[]): string => toBase64(bytes).padEnd(4 * Math.ceil(bytes.length / 3), '=');

const C_TYPES = [
  { suffix: 'f', mostBytes: 4, id: 'float32' },
  { suffix: '', mostBytes: 8, id: 'float64' },
  { suffix: 'L', mostBytes: 16, id: 'float128' },
];

/** A literal without a suffix is a double: a compiler would widen or round the value, and so does the scanner. */
function hexFloatForms(hexFloat: string, size: number): ByteForm[] {
  const { value } = parseNumber(hexFloat);
  const type = C_TYPES.find(
    ({ mostBytes, id }) => size <= mostBytes && requireFormat(id).encode(value, 'nearest-even')?.status === 'exact',
  );
  return type ? [{ name: 'C hex float', text: hexFloat + type.suffix }] : [];
}

/** The ways to copy bytes, each of which the scanner reads back. */
export function byteForms(bytes: number[], hexFloat?: string): ByteForm[] {
  const base64 = toPaddedBase64(bytes);
  const word = toHex(bytes).toUpperCase();
  // Bare base64 may look like any word, and a hex word like a memory address.
  const unlessMisread = (plain: string, marked: string): string =>
    scan(plain).runs.some((run) => run.weight >= 1 && toHex(run.bytes) === toHex(bytes)) ? plain : marked;
  return [
    { name: 'Hex', text: spacedHex(bytes) },
    { name: 'Word', text: unlessMisread(`0x${word}`, `0x${word.replace(/\B(?=(?:.{4})+$)/g, '_')}`) },
    ...(bytes.length % 2 ? [] : [{ name: 'Registers', text: `registers = [${toRegisters(bytes).join(', ')}]` }]),
    {
      name: 'Binary',
      text: bytes.map((byte) => (bytes.length > 1 ? toBinary(byte) : `0b${toBinary(byte)}`)).join(' '),
    },
    { name: 'Base64', text: unlessMisread(base64, `base64:${base64}`) },
    ...(hexFloat ? hexFloatForms(hexFloat, bytes.length) : []),
    ...LANGUAGES.flatMap(({ name, literal }) => (literal ? { name, text: literal(bytes) } : [])),
  ];
}
