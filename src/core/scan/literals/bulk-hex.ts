import { lazy } from '../../lazy.js';
import { asciiCodes } from '../../text-codes.js';
import { type Claim, makeRun, type Run, type Span } from '../run.js';
import { strayNotes } from '../strays.js';
import { hasLabelColumn } from './label-column.js';

/** More bytes than a dump with two-digit offsets can have, so no column of offsets hides in them. */
const FEWEST_BYTES = 320;
const BEGINNING = /(?<![\w\\])(?:((?:(?:0x|\\x)?[\da-f]{2}[\s,:>-]{1,9}){8})|[\da-f]{32})/gi;

/** Zeros after the text end every loop, which so needs no other bound. */
const LOOK_AHEAD = 4;

const SEPARATOR = 16;
const LINE_BREAK = 17;
const WORD = 18;
const OTHER = 19;

/** By character code: a digit's value, or one of the kinds above. */
const KINDS = Uint8Array.from({ length: 128 }, (_, code) => {
  const character = String.fromCharCode(code);
  if (/[\da-f]/i.test(character)) return Number.parseInt(character, 16);
  if (/[\r\n]/.test(character)) return LINE_BREAK;
  if (/[\s,:>-]/.test(character)) return SEPARATOR;
  return /\w/.test(character) ? WORD : OTHER;
});

/** Long stretches of plain hex bytes, read in one table-driven pass instead of token by token. */
export function findBulkHex(text: string): Claim[] {
  if (text.length < 2 * FEWEST_BYTES) return [];
  const claims: Claim[] = [];
  const codes = lazy(() => asciiCodes(text, LOOK_AHEAD));
  const [joined, separated] = [2, 3].map((pitch) => lazy(() => storeFor(codes(), pitch)));
  BEGINNING.lastIndex = 0;
  for (let match = BEGINNING.exec(text); match; match = BEGINNING.exec(text)) {
    const isSeparated = match[1] !== undefined;
    const store = isSeparated ? separated() : joined();
    const { count, end, offsets } = readPairs(text, match.index, isSeparated, store);
    BEGINNING.lastIndex = Math.max(end, match.index + 1);
    // Without a letter or a prefix, the digits may be decimal or binary.
    if (count < FEWEST_BYTES || !/[a-fx]/i.test(text.slice(match.index, end))) continue;
    const span = { start: match.index, end };
    const run = takeRun(store, count);
    if (hasLabelColumn(text, run, offsets) || touchesStar(text, span)) continue;
    if (offsets.length > 1) run.lines = { offsets };
    claims.push({ ...span, runs: [{ ...run, notes: strayNotes(text, span, 2) }] });
  }
  return claims;
}

/** A `*` on the line before or after makes the stretch part of a dump. */
const touchesStar = (text: string, { start, end }: Span): boolean =>
  /^\r?\n(?:> )?\*(?:[\r\n]|$)/.test(text.slice(end, end + 6)) ||
  /\n(?:> )?\*\r?\n(?:> )? $/.test(text.slice(Math.max(0, start - 9), start));

interface Stretch {
  count: number;
  end: number;
  /** Where each line begins, in bytes. */
  offsets: number[];
}

/** One allocation serves all the stretches of a text whose bytes are written alike. */
interface Store {
  /** The text itself, which is quicker to read as bytes. */
  codes: Uint8Array;
  bytes: Uint8Array;
  starts: Uint32Array;
  ends: Uint32Array;
  used: number;
}

/** `pitch` is the fewest characters that a byte takes. */
function storeFor(codes: Uint8Array, pitch: number): Store {
  const capacity = Math.ceil(codes.length / pitch);
  return {
    codes,
    bytes: new Uint8Array(capacity),
    starts: new Uint32Array(capacity),
    ends: new Uint32Array(capacity),
    used: 0,
  };
}

function takeRun(store: Store, count: number): Run {
  const [from, to] = [store.used, store.used + count];
  store.used = to;
  const { bytes, starts, ends } = store;
  return makeRun(bytes.subarray(from, to), starts.subarray(from, to), ends.subarray(from, to), {
    notation: 'hex bytes',
  });
}

/** How many pairs stand `pitch` apart with another digit after them. The hot loop, kept small so that it compiles well. */
function readEvenPairs(start: number, pitch: number, { codes, bytes, starts, ends }: Store, used: number): number {
  const kinds = KINDS;
  const separator = codes[start + 2];
  if (pitch === 3 && kinds[separator] !== SEPARATOR) return 0;
  let count = used;
  let high = kinds[codes[start]];
  for (let at = start; pitch === 2 || codes[at + 2] === separator; at = (at + pitch) | 0) {
    const low = kinds[codes[at + 1]];
    const next = kinds[codes[at + pitch]];
    if ((high | low | next) >= SEPARATOR) break;
    bytes[count] = (high << 4) | low;
    starts[count] = at;
    ends[count++] = at + 2;
    high = next;
  }
  return count - used;
}

function readPairs(text: string, start: number, isSeparated: boolean, store: Store): Stretch {
  const { codes, bytes, starts, ends, used } = store;
  const pitch = isSeparated ? 3 : 2;
  let count = used;
  let wholeWords = used;
  const offsets = [0];
  for (let at = start; ; ) {
    const even = readEvenPairs(at, pitch, store, count);
    count += even;
    at += even * pitch;
    if (isSeparated && even > 0) wholeWords = count;

    const high = KINDS[codes[at]];
    const low = KINDS[codes[at + 1]];
    if (high >= SEPARATOR || low >= SEPARATOR) {
      const hasPrefix = isSeparated && count === wholeWords && /^[0\\]x/i.test(text.slice(at, at + 2));
      if (!hasPrefix) break;
      at += 2;
      continue;
    }
    bytes[count] = (high << 4) | low;
    starts[count] = at;
    at += 2;
    ends[count++] = at;
    let next = KINDS[codes[at]];
    if (next === WORD || (isSeparated && next < SEPARATOR)) break;
    if (next >= SEPARATOR) wholeWords = count;
    while (next === LINE_BREAK || (isSeparated && next === SEPARATOR)) {
      if (next === LINE_BREAK && offsets[offsets.length - 1] < count - used) offsets.push(count - used);
      next = KINDS[codes[++at]];
    }
  }
  while (offsets.length > 1 && offsets[offsets.length - 1] >= wholeWords - used) offsets.pop();
  return { count: wholeWords - used, end: wholeWords > used ? ends[wholeWords - 1] : start, offsets };
}
