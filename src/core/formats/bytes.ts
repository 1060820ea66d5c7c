import { ones } from '../number/exact.js';
import type { Format } from './format.js';

export function toHex(bytes: ArrayLike<number>, separator = ''): string {
  let hex = '';
  for (let at = 0; at < bytes.length; at++)
    hex += (at ? separator : '') + (bytes[at] < 16 ? '0' : '') + bytes[at].toString(16);
  return hex;
}

export const spacedHex = (bytes: ArrayLike<number>): string => toHex(bytes, ' ').toUpperCase();

export const fromHex = (hex: string): number[] => (hex.match(/../g) ?? []).map((pair) => Number.parseInt(pair, 16));

export const integerToBytes = (integer: bigint, size: number): number[] =>
  fromHex(
    BigInt.asUintN(size * 8, integer)
      .toString(16)
      .padStart(size * 2, '0'),
  );

/** The bytes that store a code, most significant first. */
export const codeToBytes = (format: Format, bits: bigint): number[] =>
  integerToBytes(bits << BigInt(format.lowPadding ?? 0), format.size);

/** The code in these bytes, most significant first. Missing low bytes count as zero. */
export function bytesToCode(format: Format, bytes: ArrayLike<number>): bigint {
  let stored = 0n;
  for (let at = 0; at < Math.max(format.size, bytes.length); at++) stored = (stored << 8n) | BigInt(bytes[at] ?? 0);
  return (stored >> BigInt(format.lowPadding ?? 0)) & ones(format.width);
}

export const codeToHex = (format: Format, bits: bigint): string =>
  bits.toString(16).padStart(Math.ceil(format.width / 4), '0');

/** Pairs of bytes as 16-bit registers. */
export const toRegisters = (bytes: ArrayLike<number>): number[] =>
  Array.from({ length: bytes.length / 2 }, (_, index) => bytes[2 * index] * 256 + bytes[2 * index + 1]);
