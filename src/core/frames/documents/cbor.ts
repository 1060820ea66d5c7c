import { toHex } from '../../formats/bytes.js';
import { documentFinder } from './document.js';
import { floatHead, type Head, type HeadReader, immediate, numberHead, unsignedAt } from './item.js';

/** By major type, from 2 on. */
const KINDS: Head['kind'][] = ['bytes', 'text', 'array', 'map'];
const SIMPLE_VALUES: Record<number, string> = { 20: 'false', 21: 'true', 22: 'null', 23: 'undefined' };
/** Times, big and decimal numbers, embedded CBOR, URIs, UUIDs, matrices, sets and the magic number. */
const COMMON_TAGS = [0, 1, 2, 3, 4, 5, 24, 32, 37, 40, 258, 1040, 55799];
const FIRST_SIZED = 24;
const LAST_SIZED = 27;
const INDEFINITE = 31;

/** RFC 8746: the bits of tags 64 to 87 are 010, float, signed, little-endian, and two for the size. */
function typedArray(tag: number): Pick<Head, 'format' | 'order'> | undefined {
  if (tag < 64 || tag > 87) return undefined;
  const format = tag & 16 ? `float${16 << (tag & 3)}` : `${tag & 8 ? '' : 'u'}int${8 << (tag & 3)}`;
  return { format, order: tag & 4 && !format.endsWith('int8') ? 'little' : 'big' };
}

const headAt: HeadReader = (bytes, at) => {
  const major = bytes[at] >> 5;
  const info = bytes[at] & 31;
  if (info === INDEFINITE && major === 7) return { kind: 'break', length: 1, count: 0 };
  if (info === INDEFINITE && KINDS[major - 2])
    return { kind: major < 4 ? 'chunks' : KINDS[major - 2], length: 1, count: Infinity };
  const size = info < FIRST_SIZED ? 0 : 1 << (info - FIRST_SIZED);
  if (info > LAST_SIZED || at + size >= bytes.length) return undefined;
  const length = 1 + size;
  const argument = size ? unsignedAt(bytes, at + 1, size) : info;
  const isUnusual = size > 0 && argument < (size === 1 ? FIRST_SIZED : 16 ** size);
  switch (major) {
    case 0:
      return size ? numberHead('uint', size) : immediate(argument);
    case 1:
      // Stored as -1 - n, which is no integer format.
      return immediate(
        size < 8 ? -1 - argument : -1n - BigInt(`0x${toHex(bytes.subarray(at + 1, at + length))}`),
        length,
      );
    case 6: {
      const array = typedArray(argument);
      const isKnown = array || COMMON_TAGS.includes(argument);
      return { kind: 'tag', length, count: 1, text: String(argument), isUnusual: isUnusual || !isKnown, ...array };
    }
    case 7:
      if (size > 1) return floatHead(bytes, at, size);
      if (size === 1 && argument < 32) return undefined;
      return {
        ...immediate(SIMPLE_VALUES[argument] ?? `simple(${argument})`, length),
        isUnusual: !SIMPLE_VALUES[argument],
      };
    default:
      return { kind: KINDS[major - 2], length, count: argument, isUnusual };
  }
};

export const findCbor = documentFinder('cbor', 'CBOR', headAt);
