import { documentFinder } from './document.js';
import { floatHead, type Head, type HeadReader, immediate, numberHead, unsignedAt } from './item.js';

const CONSTANTS: Record<number, string> = { 192: 'null', 194: 'false', 195: 'true' };

const headAt: HeadReader = (bytes, at) => {
  const byte = bytes[at];
  const counted = (kind: Head['kind'], size: number, typeLength = 0): Head => ({
    kind,
    length: 1 + size + typeLength,
    count: unsignedAt(bytes, at + 1, size),
  });
  if (byte < 0x80) return immediate(byte);
  if (byte < 0xa0) return { kind: byte < 0x90 ? 'map' : 'array', length: 1, count: byte & 15 };
  if (byte < 0xc0) return { kind: 'text', length: 1, count: byte & 31 };
  if (byte < 0xc4) return CONSTANTS[byte] ? immediate(CONSTANTS[byte]) : undefined;
  if (byte < 0xc7) return counted('bytes', 1 << (byte - 0xc4));
  // An extension is bytes with one more for their type.
  if (byte < 0xca) return counted('bytes', 1 << (byte - 0xc7), 1);
  if (byte < 0xcc) return floatHead(bytes, at, 4 << (byte - 0xca));
  if (byte < 0xd4) return numberHead(byte < 0xd0 ? 'uint' : 'int', 1 << (byte & 3));
  if (byte < 0xd9) return { kind: 'bytes', length: 2, count: 1 << (byte - 0xd4) };
  if (byte < 0xdc) return counted('text', 1 << (byte - 0xd9));
  if (byte < 0xe0) return counted(byte < 0xde ? 'array' : 'map', 2 << (byte & 1));
  return immediate(byte - 256);
};

export const findMessagePack = documentFinder('messagepack', 'MessagePack', headAt);
