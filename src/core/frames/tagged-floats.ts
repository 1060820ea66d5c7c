import { DATA, type FrameFinder, partsOf, payloadOf } from './frame.js';

export interface Tagging {
  name: string;
  /** The format and size that each tag announces. */
  tags: Record<number, [string, number]>;
  /** The count in a one-byte array header, if the byte is one. */
  arrayCount: (byte: number) => number | undefined;
}

/** A tag and a length that agree are a chance of about 1 in 256; such messages are uncommon, though. */
const RARITY = 0.1;

/** Big-endian floats of one type, each behind a one-byte tag, alone or in a short array. */
export const taggedFloats =
  ({ name, tags, arrayCount }: Tagging): FrameFinder =>
  (bytes) => {
    const announced = arrayCount(bytes[0]);
    const start = announced === undefined ? 0 : 1;
    const [format, size] = tags[bytes[start]] ?? [];
    if (!format) return undefined;
    const count = (bytes.length - start) / (size + 1);
    if (!Number.isInteger(count) || count !== (announced ?? count)) return undefined;
    const items = Array.from({ length: count }, (_, index) => start + index * (size + 1));
    if (items.some((at) => bytes[at] !== bytes[start])) return undefined;
    const parts = [
      ...partsOf([['array', start]]),
      ...items.flatMap((at) =>
        partsOf(
          [
            ['tag', 1],
            [DATA, size],
          ],
          at,
        ),
      ),
    ];
    return {
      name,
      parts,
      payload: payloadOf(parts),
      odds: RARITY * 256 ** Math.min(3, count + start),
      stated: { format, order: 'big' },
      remark: `This is ${name}: the tag ${bytes[start].toString(16).toUpperCase()} announces a big-endian ${format}.`,
    };
  };
