import { type Claim, makeRun, type Run } from './run.js';
import { strayNotes } from './strays.js';

/** More bytes than a dump with two-digit offsets can have, so no column of offsets hides in them. */
const FEWEST_BYTES = 320;
const BEGINNING = /(?<![\w\\])(?:((?:(?:0x|\\x)?[\da-f]{2}[\s,:>-]{1,9}){8})|[\da-f]{32})/gi;

const LETTER = 16;
const SEPARATOR = 32;
const LINE_BREAK = 33;
const WORD = 34;
const OTHER = 35;

/** By character code: a digit's value, plus LETTER for a to f, or one of the kinds above. */
const KINDS = Uint8Array.from({ length: 128 }, (_, code) => {
  const character = String.fromCharCode(code);
  if (/[\da-f]/i.test(character)) return Number.parseInt(character, 16) + (code > 64 ? LETTER : 0);
  if (/[\r\n]/.test(character)) return LINE_BREAK;
  if (/[\s,:>-]/.test(character)) return SEPARATOR;
  return /\w/.test(character) ? WORD : OTHER;
});

/** Long stretches of plain hex bytes, read in one table-driven pass instead of token by token. */
export function findBulkHex(text: string): Claim[] {
  if (text.length < 2 * FEWEST_BYTES) return [];
  const claims: Claim[] = [];
  const capacity = text.length >> 1;
  let store: Store | undefined;
  BEGINNING.lastIndex = 0;
  for (let match = BEGINNING.exec(text); match; match = BEGINNING.exec(text)) {
    store ??= { bytes: new Uint8Array(capacity), starts: new Uint32Array(capacity), used: 0 };
    const { count, end, isHex } = readPairs(text, match.index, match[1] !== undefined, store);
    BEGINNING.lastIndex = Math.max(end, match.index + 1);
    if (count < FEWEST_BYTES || !isHex) continue;
    const span = { start: match.index, end };
    claims.push({ ...span, runs: [{ ...takeRun(store, count), notes: strayNotes(text, span, 2) }] });
  }
  return claims;
}

/** One allocation serves every stretch of a text. */
interface Store {
  bytes: Uint8Array;
  starts: Uint32Array;
  used: number;
}

function takeRun(store: Store, count: number): Run {
  const [from, to] = [store.used, store.used + count];
  store.used = to;
  const starts = store.starts.subarray(from, to);
  const ends = new Uint32Array(count);
  for (let index = 0; index < count; index++) ends[index] = starts[index] + 2;
  return makeRun(store.bytes.subarray(from, to), starts, ends, { notation: 'hex bytes' });
}

function kindAt(text: string, at: number): number {
  const code = at < text.length ? text.charCodeAt(at) : 0;
  return code < 128 ? KINDS[code] : OTHER;
}

function readPairs(
  text: string,
  start: number,
  isSeparated: boolean,
  { bytes, starts, used }: Store,
): { count: number; end: number; isHex: boolean } {
  let count = used;
  let wholeWords = used;
  let seen = 0;
  for (let at = start; ; ) {
    const high = kindAt(text, at);
    const low = kindAt(text, at + 1);
    if (high >= SEPARATOR || low >= SEPARATOR) {
      const hasPrefix = isSeparated && count === wholeWords && /^[0\\]x/i.test(text.slice(at, at + 2));
      if (!hasPrefix) break;
      seen |= LETTER;
      at += 2;
      continue;
    }
    seen |= high | low;
    bytes[count] = (high << 4) | (low & 15);
    starts[count++] = at;
    at += 2;
    let next = kindAt(text, at);
    if (next === WORD || (isSeparated && next < SEPARATOR)) break;
    if (next >= SEPARATOR) wholeWords = count;
    while (next === LINE_BREAK || (isSeparated && next === SEPARATOR)) next = kindAt(text, ++at);
  }
  const end = wholeWords > used ? starts[wholeWords - 1] + 2 : start;
  // Without a letter or a prefix, the digits may be decimal or binary.
  return { count: wholeWords - used, end, isHex: (seen & LETTER) !== 0 };
}
