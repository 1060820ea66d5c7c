/** What the first bytes of a CBOR or MessagePack item announce. */
export interface Head {
  kind: 'float' | 'integer' | 'immediate' | 'text' | 'bytes' | 'array' | 'map' | 'chunks' | 'tag' | 'break';
  length: number;
  /** The bytes, items or pairs that follow; infinite if a break ends them. */
  count: number;
  /** Of a number, or of the array that a tag announces. */
  format?: string;
  order?: string;
  /** An immediate value, or the number of a tag. */
  text?: string;
  /** An encoder would have used fewer bytes, or the kind is seldom used. */
  isUnusual?: boolean;
  /** A float64 of an everyday size. */
  isOrdinary?: boolean;
}

/** Gives nothing for a reserved byte. The caller checks that the head fits. */
export type HeadReader = (bytes: Uint8Array, at: number) => Head | undefined;

export function unsignedAt(bytes: Uint8Array, at: number, size: number): number {
  let value = 0;
  for (let index = 0; index < size; index++) value = value * 256 + bytes[at + index];
  return value;
}

/** The exponents within 64 of the bias are a sixteenth of all. */
const ORDINARY_EXPONENTS = { bias: 1023, reach: 64 };

/** A big-endian float behind the byte at `at`. */
export function floatHead(bytes: Uint8Array, at: number, size: number): Head {
  const { bias, reach } = ORDINARY_EXPONENTS;
  const exponent = (unsignedAt(bytes, at + 1, 2) >> 4) & 0x7ff;
  return { ...numberHead('float', size), isOrdinary: size === 8 && Math.abs(exponent - bias) <= reach };
}

export const immediate = (value: unknown, length = 1): Head => ({
  kind: 'immediate',
  length,
  count: 0,
  text: String(value),
});

/** A big-endian number behind one byte. */
export const numberHead = (type: 'float' | 'uint' | 'int', size: number): Head => ({
  kind: type === 'float' ? type : 'integer',
  length: 1,
  count: size,
  format: `${type}${8 * size}`,
  order: 'big',
});
