// New bytes in the notation of the old. A spelling counts only if the scanner reads it back.
import { spacedHex } from '../formats/bytes.js';
import { overlap, type Run, spanOf } from '../scan/run.js';
import { scan } from '../scan/scan.js';
import { checksumPatches, gutterPatches, type Patch } from './lines.js';
import { PLAIN, type Style, spell, styleOf, type Word } from './spellers.js';

/** A text that has been scanned, and the index of the run that holds the wanted bytes. */
export interface Found {
  text: string;
  runs: Run[];
  run: number;
}

export interface Respelled extends Found {
  patches: Patch[];
  notes: string[];
}

/** What the old words may leave open: the order within a 0, what may follow an escape, its radix, leading zeros. */
const GUESSES: Partial<Style>[] = [
  {},
  { isReversed: true },
  { hasCharacters: false },
  { radix: 10 },
  { isPadded: false },
];
/** Enough for `ffffff`, with which printf widens a negative byte. */
const LONGEST_PREFIX = 6;

const holds = (run: Run, bytes: ArrayLike<number>): boolean =>
  run.bytes.length === bytes.length && run.bytes.every((byte, at) => byte === bytes[at]);

export function findBytes(text: string, bytes: ArrayLike<number>): Found | undefined {
  const { runs } = scan(text);
  const run = runs.findIndex((one) => holds(one, bytes));
  return run < 0 ? undefined : { text, runs, run };
}

const inOrder = (patches: Patch[]): Patch[] => patches.toSorted((left, right) => left.start - right.start);

export function patched(text: string, patches: Patch[]): string {
  let [result, done] = ['', 0];
  for (const patch of inOrder(patches)) {
    result += text.slice(done, patch.start) + patch.text;
    done = patch.end;
  }
  return result + text.slice(done);
}

/** Bytes whose spans overlap are one word. */
function wordsAround(text: string, run: Run, bytes: Uint8Array, changed: number[]): Word[] {
  const { starts, ends } = run;
  const joinsNext = (at: number): boolean => starts[at] < ends[at + 1] && starts[at + 1] < ends[at];
  const words: Word[] = [];
  let last = -1;
  for (const offset of changed) {
    if (offset <= last) continue;
    let first = offset;
    while (joinsNext(first - 1)) first--;
    for (last = offset; joinsNext(last); ) last++;
    const [start, end] = [Math.min(starts[first], starts[last]), Math.max(ends[first], ends[last])];
    words.push({
      start,
      end,
      written: text.slice(start, end),
      before: text.slice(Math.max(0, start - LONGEST_PREFIX), start),
      old: run.bytes.subarray(first, last + 1),
      bytes: bytes.subarray(first, last + 1),
    });
  }
  return words;
}

function patchOf(word: Word, style: Style): Patch | undefined {
  const { start, end, written, before, bytes } = word;
  if (before.endsWith("'") && /^.'$/.test(written)) {
    // A character constant in a list of numbers.
    const character = String.fromCharCode(...bytes);
    return { start: start - 1, end, text: PLAIN.test(character) ? `'${character}'` : `0x${spacedHex(bytes)}` };
  }
  const text = spell(word, style);
  if (text === undefined) return undefined;
  if (style.notation === 'widened hex bytes') {
    const widening = bytes[0] < 128 ? '' : (style.isLowerCase ? 'f' : 'F').repeat(LONGEST_PREFIX);
    return { start: start - (/^f+$/i.test(before) ? LONGEST_PREFIX : 0), end, text: widening + text };
  }
  if (!style.notation.endsWith('dump')) return { start, end, text };
  // A dump keeps its columns.
  const spare = /(?<= ) *$/.exec(before)?.[0].length ?? 0;
  const taken = Math.min(spare, Math.max(0, text.length - written.length));
  return { start: start - taken, end, text: text.padStart(written.length) };
}

/** The text with other bytes in one place where a run is written. */
function respellOnce(text: string, run: Run, bytes: Uint8Array): Respelled | undefined {
  const changed: number[] = [];
  for (let at = 0; at < bytes.length; at++) if (bytes[at] !== run.bytes[at]) changed.push(at);
  const words = wordsAround(text, run, bytes, changed);
  const checksums = checksumPatches(text, run, bytes, changed);
  const ofLines = [...checksums, ...gutterPatches(text, run, bytes, changed)];
  const style = styleOf(text, run);
  const tried = new Set<string>();
  for (const guess of GUESSES) {
    const ofWords = words.flatMap((word) => patchOf(word, { ...style, ...guess }) ?? []);
    const patches = [...ofWords, ...ofLines];
    const result = patched(text, patches);
    if (ofWords.length < words.length || tried.has(result)) continue;
    tried.add(result);
    const found = findBytes(result, bytes);
    if (found) return { ...found, patches, notes: checksums.length > 0 ? ["The line's checksum was renewed."] : [] };
  }
  return undefined;
}

/** A patch of a patched text, as one of the text before. */
function beforePatches(patch: Patch, earlier: Patch[]): Patch {
  let growth = 0;
  for (const { start, end, text } of inOrder(earlier))
    if (start + growth < patch.start) growth += text.length - (end - start);
  return { ...patch, start: patch.start - growth, end: patch.end - growth };
}

/** The text with other bytes in a run, if its notation can be kept. An echo, as in `16776 (0x4188)`, changes too. */
export function respell(text: string, run: Run, bytes: Uint8Array): Respelled | undefined {
  const first = respellOnce(text, run, bytes);
  const twin = first?.runs.find((other) => holds(other, run.bytes) && !holds(other, bytes));
  if (!first || !twin) return first;
  const second = overlap(spanOf(twin), spanOf(first.runs[first.run])) && respellOnce(first.text, twin, bytes);
  if (!second) return { ...first, notes: [...first.notes, 'The text has the old bytes a second time, unchanged.'] };
  const echoes = second.patches.map((patch) => beforePatches(patch, first.patches));
  return { ...second, patches: [...first.patches, ...echoes], notes: first.notes };
}
