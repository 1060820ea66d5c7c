import { spacedHex, toHex, toRegisters } from '../formats/bytes.js';
import { BASE64_DIGITS } from '../scan/base64.js';
import { LANGUAGES } from './snippet.js';

export interface ByteForm {
  name: string;
  text: string;
}

const toBinary = (byte: number): string => byte.toString(2).padStart(8, '0');

function toBase64(bytes: number[]): string {
  const groups =
    bytes
      .map(toBinary)
      .join('')
      .match(/.{1,6}/g) ?? [];
  const digits = groups.map((bits) => BASE64_DIGITS[Number.parseInt(bits.padEnd(6, '0'), 2)]).join('');
  return digits.padEnd(4 * Math.ceil(bytes.length / 3), '=');
}

/** The ways to copy bytes, each of which the scanner reads back. */
export function byteForms(bytes: number[], hexFloat?: string): ByteForm[] {
  const base64 = toBase64(bytes);
  return [
    { name: 'Hex', text: spacedHex(bytes) },
    { name: 'Word', text: `0x${toHex(bytes).toUpperCase()}` },
    ...(bytes.length % 2 ? [] : [{ name: 'Registers', text: `registers = [${toRegisters(bytes).join(', ')}]` }]),
    {
      name: 'Binary',
      text: bytes.map((byte) => (bytes.length > 1 ? toBinary(byte) : `0b${toBinary(byte)}`)).join(' '),
    },
    // Without padding, short base64 looks like any word.
    { name: 'Base64', text: base64.endsWith('=') ? base64 : `base64:${base64}` },
    ...(hexFloat ? [{ name: 'C hex float', text: hexFloat }] : []),
    ...LANGUAGES.map(({ name, literal }) => ({ name, text: literal(bytes) })),
  ];
}
