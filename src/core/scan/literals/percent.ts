// Percent-encoding that leaves letters and digits as they are: `A%88X%81`. Escapes alone are a list of hex bytes.
import { type Claim, MOST_CLAIMS, RunBuilder } from '../run.js';
import { WEIGHT } from '../weights.js';

const ESCAPE = /%[\da-f]{2}/gi;
/** What every encoder, or JavaScript's, leaves as it is. A plus is a space. */
const PLAIN = /[\w.~+!*-]/;
/** Some encoders leave these too, but they also stand around a value, so an escape must follow soon. */
const INNER = /['()/][\w.~+!*'()/-]{0,3}%[\da-f]{2}/iy;
const PIECE = new RegExp(`${ESCAPE.source}|${PLAIN.source}|(?=${INNER.source}).`, 'iy');
const LONGEST_LEAD = 64;
const FEWEST_BYTES = 4;

const PRINTABLE = '%(?:[2-7][\\da-f]|0[9ad])';
const UTF8 = '%[cd][\\da-f]%[89ab][\\da-f]|%e[\\da-f](?:%[89ab][\\da-f]){2}|%f[0-4](?:%[89ab][\\da-f]){3}';
/** `%02x`, `%10.3f` */
const PRINTF = '%[01]\\d(?:\\.\\d)?l{0,2}[xdusif]';
/** `%41885881`, `%01000001`, `n%100` */
const NUMBER = '^\\w*%(?:[\\da-f]{8,}|\\d+)$';
/** Escapes that need not stand for binary data. */
const HARMLESS = new RegExp(`${NUMBER}|${PRINTABLE}|${UTF8}|${PRINTF}`, 'gi');
/** So much of a value shows what it is. */
const SAMPLE = 600;

function endOf(text: string, from: number): number {
  let end = from;
  for (PIECE.lastIndex = from; PIECE.test(text); ) end = PIECE.lastIndex;
  return end;
}

function claimOf(text: string, start: number, end: number): Claim | undefined {
  const sample = text.slice(start, Math.min(end, start + SAMPLE));
  const cut = sample.length === SAMPLE ? sample.replace(/(?:%[89a-f]\w){0,3}%?\w?$/i, '') : sample;
  if (!cut.replace(HARMLESS, '').includes('%') || !/[a-z\d]/i.test(sample.replace(ESCAPE, ''))) return undefined;
  const builder = new RunBuilder();
  for (let at = start; at < end; at++) {
    if (text[at] !== '%') builder.add(text[at] === '+' ? 32 : text.charCodeAt(at), at, at + 1);
    else {
      builder.add(Number.parseInt(text.slice(at + 1, at + 3), 16), at, at + 3);
      at += 2;
    }
  }
  // A full stop that leaves a byte over ends the sentence.
  if (text[end - 1] === '.' && builder.length % 2 === 1) builder.truncate(builder.length - 1);
  if (builder.length < FEWEST_BYTES) return undefined;
  // One escape may be an accented letter of Latin-1.
  const isLone = sample.indexOf('%') === sample.lastIndexOf('%');
  const run = builder.build({ notation: 'percent-encoding', weight: isLone ? WEIGHT.ambiguous : 1 });
  return { start, end, runs: [run], isShared: isLone };
}

export function findPercentEncoded(text: string): Claim[] {
  const claims: Claim[] = [];
  const escapes = new RegExp(ESCAPE);
  for (let from = 0; claims.length < MOST_CLAIMS; escapes.lastIndex = from) {
    const match = escapes.exec(text);
    if (!match) break;
    let start = match.index;
    while (start > Math.max(from, match.index - LONGEST_LEAD) && PLAIN.test(text[start - 1])) start--;
    from = endOf(text, match.index);
    const claim = from - start > FEWEST_BYTES + 1 && claimOf(text, start, from);
    if (claim) claims.push(claim);
  }
  return claims;
}
