import { firstWhere } from '../../bisect.js';
import { decodeText } from '../../text-codes.js';

/** Text as a keyboard would have typed it, and the way back to places in the original. */
export interface PlainText {
  text: string;
  /** Absent when every character kept its place. */
  toOriginal?: (at: number) => number;
}

const ESCAPE = 27;
const ZERO = 48;
const LAST_ASCII = 127;
/** The codes that colour a terminal's text. */
const COLOUR = /.\[[\d;]{0,20}[mK]/y;
/** Stands for a formatting character, which is removed. */
const INVISIBLE = -1;

/** Each replacement is one character for one, so places are kept. */
const LOOKALIKES: [RegExp, string][] = [
  [/[\u00a0\u1680\u2000-\u200a\u202f\u205f\u3000]/, ' '],
  [/[\u0085\u2028\u2029]/, '\n'],
  [/[‘’‚′]/, "'"],
  [/[“”„″]/, '"'],
  [/[‐-―−]/, '-'],
  [/、/, ','],
  [/[│┃┊║]/, '|'],
];
const FULL_WIDTH = { first: 0xff01, last: 0xff5e, distance: 0xfee0 };
/** Blogs typeset 0x41 with a times sign, and Cyrillic keyboards have an x of their own. */
const OTHER_X = /[×хХ][\da-fA-F０-９ａ-ｆＡ-Ｆ]/y;

/** The characters below U+0100 that are replaced. */
const IN_LATIN_1 = ['\u001b', '\u0085', '\u00a0', '\u00ad', '×'];

function plainCodeOf(point: number): number {
  if (point >= FULL_WIDTH.first && point <= FULL_WIDTH.last) return point - FULL_WIDTH.distance;
  const character = String.fromCodePoint(point);
  if (/\p{Cf}/u.test(character)) return INVISIBLE;
  return LOOKALIKES.find(([pattern]) => pattern.test(character))?.[1].charCodeAt(0) ?? point;
}

function lengthAt(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex - at : 0;
}

/** `removals` has, for each removed UTF-16 unit, the place in the plain text of what follows it. */
const placesBefore =
  (removals: Uint32Array) =>
  (at: number): number =>
    at + firstWhere(removals.length, (index) => removals[index] > at);

export function toPlainText(original: string): PlainText {
  // Engines know at once that a Latin-1 text has nothing higher, and find single characters quickly.
  if (!/[\u0100-\uffff]/.test(original) && !IN_LATIN_1.some((one) => original.includes(one))) return { text: original };

  const units = new Uint16Array(original.length);
  const removals = new Uint32Array(original.length);
  const known = new Map<number, number>();
  let length = 0;
  let isAscii = true;
  for (let at = 0; at < original.length; ) {
    const point = original.codePointAt(at) as number;
    let plain = point > LAST_ASCII ? known.get(point) : point;
    if (plain === undefined) {
      plain = plainCodeOf(point);
      known.set(point, plain);
    }
    if (plain > LAST_ASCII && units[length - 1] === ZERO && lengthAt(OTHER_X, original, at)) plain = 'x'.charCodeAt(0);
    const size = point > 0xffff ? 2 : 1;
    const hidden = plain === INVISIBLE ? size : point === ESCAPE ? lengthAt(COLOUR, original, at) : 0;
    for (const end = at + hidden; at < end; at++) removals[at - length] = length;
    if (hidden) continue;
    isAscii &&= plain <= LAST_ASCII;
    units[length++] = size === 1 ? plain : original.charCodeAt(at++);
    if (size === 2) units[length++] = original.charCodeAt(at);
    at++;
  }
  const kept = units.subarray(0, length);
  const text = isAscii
    ? decodeText(new Uint8Array(kept))
    : decodeText(new Uint8Array(kept.buffer, 0, 2 * length), 'utf-16le');
  return length === original.length
    ? { text }
    : { text, toOriginal: placesBefore(removals.subarray(0, original.length - length)) };
}
