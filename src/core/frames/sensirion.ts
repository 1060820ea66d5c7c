import { checksumNamed } from '../model/checksums.js';
import type { Field } from '../model/field.js';
import { type FrameFinder, isData, offsetsOf } from './frame.js';

/** Each right CRC-8 is a chance of 1 in 256; such frames are rare, though. */
const RARITY = 0.01;
const MOST_ODDS = 1e9;
/** No sensor's reply is longer. */
const LONGEST = 1024;
const CRC = checksumNamed('CRC-8/NRSC-5');

export const findSensirion: FrameFinder = (bytes) => {
  if (bytes.length % 3 !== 0 || bytes.length > LONGEST) return undefined;
  const words = Array.from({ length: bytes.length / 3 }, (_, word) => 3 * word);
  const wrong: number[] = [];
  for (const at of words) {
    if (CRC.of(bytes, at, at + 2) !== bytes[at + 2]) wrong.push(at);
    if (wrong.length > Math.max(1, words.length / 4)) return undefined;
  }
  const fields = words.flatMap((at): Field[] => [
    { role: 'value', offset: at, size: 2, name: 'data' },
    { role: 'checksum', offset: at + 2, size: 1, name: 'CRC', follows: { from: at, to: at + 2, checksum: CRC.name } },
  ]);
  const check = wrong.length ? `the one at offset ${wrong[0] + 2} is wrong` : 'all are right';
  return {
    id: 'sensirion-reply',
    name: 'Sensirion reply',
    length: bytes.length,
    fields,
    payload: offsetsOf(fields.filter(isData)),
    odds: Math.min(MOST_ODDS, RARITY * 256 ** (words.length - 2 * wrong.length)),
    holdsRegisters: true,
    isDamaged: wrong.length > 0,
    remark: `Every third byte is a Sensirion CRC-8 (${check}), and was left out of the values.`,
  };
};
