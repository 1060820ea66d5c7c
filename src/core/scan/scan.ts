import { distinctRuns } from './distinct.js';
import { findDumps } from './dumps/dumps.js';
import { findHexRecords } from './dumps/hex-records.js';
import { findListings } from './listings/listings.js';
import { findLists, MOST_WEIGHED } from './lists/windows.js';
import { findBase64 } from './literals/base64.js';
import { findBulkHex } from './literals/bulk-hex.js';
import { findFieldWidths, withFieldWidths } from './literals/field-widths.js';
import { findModbusAscii } from './literals/modbus-ascii.js';
import { findPercentEncoded } from './literals/percent.js';
import { findPrintedValue } from './literals/printed-value.js';
import { findStated } from './literals/stated.js';
import { findLiterals } from './literals/strings.js';
import {
  type Claim,
  MOST_CLAIMS,
  makeRun,
  moved,
  movedNote,
  type Note,
  type Run,
  relocated,
  type Span,
} from './run.js';
import { runsOfClaims } from './siblings.js';
import { nearMissNote } from './strays.js';
import type { Source } from './text/encodings.js';
import { requireWithinLimit } from './text/limit.js';
import { toPlainText } from './text/typography.js';
import { withUnreadData } from './unread.js';
import { isFaint } from './weights.js';

/** Notations with a shape of their own, most distinctive first. What they leave is read as lists of numbers. */
const NOTATIONS: ((text: string) => Claim[])[] = [
  findHexRecords,
  findBulkHex,
  findListings,
  findDumps,
  findLiterals,
  findModbusAscii,
  findPercentEncoded,
  findStated,
  findBase64,
  findFieldWidths,
];

/** The usual selection is in none of them, and a worker that has just started would compile all their patterns. */
const FEW_BYTES = /^\s{0,9}[\da-f]{2}(?: [\da-f]{2}){0,15}\s{0,9}$/i;

/** Bounds the work on a text with thousands of claims, between which other text stands. */
const MOST_STRETCHES = 256;

export interface Scan {
  /** Every way that bytes may be meant, in the order of the text. */
  runs: Run[];
  /** Why text that looks like data was not read, to say if nothing else was. */
  skipped: Note[];
  notes: Note[];
}

export { isFaint };

export function scan(source: Source): Scan {
  requireWithinLimit(source.length);
  return typeof source === 'string' ? scanText(source) : scanBytes(source);
}

function scanBytes(bytes: Uint8Array): Scan {
  const nowhere = new Uint32Array(bytes.length);
  const notes = [{ text: 'The file is not text, so its bytes were taken as they are.' }];
  return { runs: [makeRun(bytes, nowhere, nowhere, { notation: 'binary file' })], skipped: [], notes };
}

function scanText(original: string): Scan {
  const { text, toOriginal } = toPlainText(original);
  const found: Run[] = [];
  const skipped: Note[] = [];
  const notes: Note[] = [];
  let isCapped = false;

  let unclaimed: Span[] = [{ start: 0, end: text.length }];
  for (const find of FEW_BYTES.test(text) ? [] : NOTATIONS) {
    unclaimed = unclaimed.flatMap((stretch) => {
      const open = text.slice(stretch.start, stretch.end);
      const claims = find(open);
      isCapped ||= claims.length >= MOST_CLAIMS;
      for (const run of runsOfClaims(open, claims)) found.push(moved(run, stretch.start));
      for (const claim of claims)
        notes.push(...(claim.notes ?? []).map((note) => movedNote(note, (at) => at + stretch.start)));
      return between(stretch, claims);
    });
    isCapped ||= unclaimed.length > MOST_STRETCHES;
    unclaimed = longest(unclaimed);
  }
  const budget = { characters: MOST_WEIGHED };
  for (const { start, end } of unclaimed) {
    const lists = findLists(text.slice(start, end), end - start === text.length, budget);
    const move = (note: Note): Note => movedNote(note, (at) => at + start);
    skipped.push(...lists.skipped.map(move));
    notes.push(...lists.notes.map(move));
    isCapped ||= lists.isCapped;
    for (const run of lists.runs) found.push(moved(run, start));
    if (budget.characters < 0) break;
  }
  if (found.every(isFaint)) {
    const printed = findPrintedValue(text);
    found.push(...printed.runs);
    skipped.push(...[printed.note, nearMissNote(text)].filter((note) => note !== undefined));
  }

  const kept = distinctRuns(withFieldWidths(text, found));
  const serious = kept.runs.filter((run) => !isFaint(run));
  const runs = kept.runs.map((run) => withUnreadData(text, run, serious));
  isCapped ||= kept.isCapped;
  if (isCapped) notes.push({ text: 'The text has very many separate numbers; only the likeliest runs were ranked.' });
  if (isCapped || budget.characters < 0) for (const run of runs) run.isIncomplete = true;
  if (!toOriginal) return { runs, skipped, notes };
  return {
    runs: runs.map((run) => relocated(run, toOriginal)),
    skipped: skipped.map((note) => movedNote(note, toOriginal)),
    notes: notes.map((note) => movedNote(note, toOriginal)),
  };
}

/** What the claims leave of a stretch. */
function between({ start, end }: Span, claims: Claim[]): Span[] {
  const taken = claims.filter(({ isShared }) => !isShared);
  return [0, ...taken.map((claim) => claim.end)]
    .map((from, index) => ({ start: start + from, end: index < taken.length ? start + taken[index].start : end }))
    .filter((rest) => rest.end - rest.start > 1 || taken.length === 0);
}

/** The stretches that are looked at further, in the order of the text. */
const longest = (stretches: Span[]): Span[] =>
  stretches
    .sort((left, right) => right.end - right.start - (left.end - left.start))
    .slice(0, MOST_STRETCHES)
    .sort((left, right) => left.start - right.start);
