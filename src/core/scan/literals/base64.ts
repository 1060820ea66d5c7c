import { type Claim, type Lines, MOST_CLAIMS, RunBuilder, type Span } from '../run.js';
import { endsClean, isNumberLike, isWordLike, paddingAt, WEIGHTS, weigh } from './base64-weight.js';
import { readSeries } from './series.js';

const BASE64_DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';
/** Most words of these digits are prose or numbers. Base64 without padding or a capital is too rare to look for. */
const PASSED_OVER = [
  /[\da-f-]{3,59}(?![\w+/=-])/,
  /(?<![,:])[a-z]+\s[a-z\s]{7}/,
  /(?<![,:])[a-z\d]{3,5}(?![\w+/-])[^A-Z=]{12}/,
].map(({ source }) => source);
const CANDIDATE = new RegExp(
  `(?<![\\w+/.#$%&\\\\-])(?!${PASSED_OVER.join('|')})(?:[\\w+/-]{3,}|[\\w+/]{2}(?===))`,
  'g',
);
const DIGITS = /[\w+/-]{2,}/y;
/** By character code, with the two digits that URLs use instead of + and /. */
const DIGIT_VALUES = Int8Array.from({ length: 128 }, (_, code) =>
  BASE64_DIGITS.indexOf(String.fromCharCode(code).replace('-', '+').replace('_', '/')),
);
/** A line break, or the space that it has become, and the digits after it. */
const NEXT_PIECE = /(?: ?\r?\n[> \t]{0,12}| )([\w+/-]+)(?=[=\s'"<]|$)/y;
/** Words have no capital within them. Zeros are a row of As. */
const MIXED_CASE = /[a-z\d+/][A-Z]|AAA/;
/** MIME and PEM wrap their lines at this width or more, so a break there says nothing about the data. */
const USUAL_WRAP = 60;
/** Names do not fill this many lines of one shape. */
const LINES_OF_A_LOG = 3;

interface Wrapped extends Span {
  width: number;
  /** Pieces of the full width. */
  count: number;
  hasTail: boolean;
}

/** Without padding. */
export const toBase64 = (bytes: ArrayLike<number>): string =>
  Array.from(bytes, (byte) => byte.toString(2).padStart(8, '0'))
    .join('')
    .replace(/.{1,6}/g, (six) => BASE64_DIGITS[Number.parseInt(six.padEnd(6, '0'), 2)]);

export function findBase64(text: string): Claim[] {
  const claims: Claim[] = [];
  let [earliest, joinedUpTo] = [0, 0];
  for (let from = 0; claims.length < MOST_CLAIMS; ) {
    CANDIDATE.lastIndex = from;
    const match = CANDIDATE.exec(text);
    if (!match) break;
    const first = { start: match.index, end: match.index + match[0].length };
    from = first.end;
    const wrapped = first.start >= joinedUpTo ? piecesFrom(text, first) : undefined;
    // Pieces that failed together are not joined again, which keeps the work linear.
    if (wrapped && wrapped.count > 2) joinedUpTo = wrapped.end;
    const claim = (wrapped && readWrapped(text, wrapped)) ?? readLines(text, first, earliest);
    if (!claim) continue;
    from = claim.end;
    claims.push(claim);
    if (!claim.isShared) earliest = claim.end;
  }
  return claims;
}

function addDigits(builder: RunBuilder, text: string, { start, end }: Span): void {
  let [bits, count, from] = [0, 0, start];
  for (let at = start; at < end; at++) {
    const digit = DIGIT_VALUES[text.charCodeAt(at)];
    if (!(digit >= 0)) continue;
    if (count === 0) from = at;
    bits = (bits << 6) | digit;
    count += 6;
    if (count < 8) continue;
    count -= 8;
    builder.add(bits >> count, from, at + 1);
    bits &= (1 << count) - 1;
    from = at;
  }
}

/** Pieces as wide as the first, and perhaps a shorter one to end them. */
function piecesFrom(text: string, first: Span): Wrapped | undefined {
  const width = first.end - first.start;
  const wrapped: Wrapped = { start: first.start, end: first.end, width, count: 1, hasTail: false };
  while (!wrapped.hasTail) {
    NEXT_PIECE.lastIndex = wrapped.end;
    const piece = NEXT_PIECE.exec(text)?.[1];
    if (!piece || piece.length > width) break;
    const end = NEXT_PIECE.lastIndex;
    if (piece.length < width) {
      const isPlainWord = /^[A-Z]?[a-z]+$/.test(piece) && text.slice(end, end + 3).trim() !== '';
      const isClean = endsClean(wrapped.count * width + piece.length, text[end - 1]);
      if (!isClean || (isPlainWord && !paddingAt(text, end))) break;
      wrapped.hasTail = true;
    } else wrapped.count++;
    wrapped.end = end;
  }
  return wrapped.end > first.end ? wrapped : undefined;
}

function readWrapped(text: string, wrapped: Wrapped): Claim | undefined {
  const { start, end, width, count, hasTail } = wrapped;
  const sample = text.slice(start, Math.min(end, start + USUAL_WRAP * (width + 1)));
  if (!MIXED_CASE.test(sample)) return undefined;
  const pieces = text.slice(start, end).split(/[\s>]+/, Math.min(count, USUAL_WRAP));
  const isNames = pieces.every(isWordLike) || (pieces.every(isNumberLike) && !/^[A\s>]+$/.test(pieces.join('')));
  const isEven = !hasTail && !paddingAt(text, end);
  // Lines that each end as a string does are strings of their own.
  const isApart = isEven && width % 4 !== 0 && pieces.every((piece) => endsClean(width, piece[width - 1]));
  const weight = isNames || isApart ? 0 : weigh(text, wrapped);
  if (weight === 0) return undefined;

  const builder = new RunBuilder();
  addDigits(builder, text, wrapped);
  const mayBeMessages = isEven && width % 4 === 0 && width < USUAL_WRAP;
  const lines: Lines | undefined = mayBeMessages
    ? { offsets: Array.from({ length: count }, (_, line) => (line * width * 3) / 4) }
    : undefined;
  const least = count >= LINES_OF_A_LOG || width >= USUAL_WRAP ? WEIGHTS.standingAlone : 0;
  const run = builder.build({ notation: 'base64', weight: Math.max(weight, least), ...(lines && { lines }) });
  return { start, end, runs: [run], isShared: weight < WEIGHTS.paddedOrNamed };
}

/** One string, with those that stand in its place in the lines below. */
function readLines(text: string, first: Span, earliest: number): Claim | undefined {
  const own = weigh(text, first);
  if (own === 0) return undefined;
  const builder = new RunBuilder();
  addDigits(builder, text, first);
  const withPadding = (end: number): number => end + (/^={1,2}/.exec(text.slice(end, end + 2))?.[0].length ?? 0);
  let lead = 0;
  const read = (start: number): number | undefined => {
    DIGITS.lastIndex = start;
    const digits = DIGITS.exec(text)?.[0] ?? '';
    const { length } = digits;
    // One mistyped word does not make base64 of the hex below it.
    lead += own < WEIGHTS.paddedOrNamed && /\d/.test(digits) && isNumberLike(digits) ? -1 : 1;
    if (lead < 0) return undefined;
    const span = { start, end: start + length };
    const isLikeFirst = length === first.end - first.start && endsClean(length, text[span.end - 1]);
    if (length === 0 || (!isLikeFirst && weigh(text, span) === 0)) return undefined;
    addDigits(builder, text, span);
    return withPadding(span.end);
  };
  const holdsData = (rest: string): boolean =>
    [...rest.matchAll(new RegExp(CANDIDATE))].some(
      ({ 0: digits, index }) => weigh(rest, { start: index, end: index + digits.length }) >= own,
    );
  const series = readSeries(text, { ...first, end: withPadding(first.end) }, earliest, { builder, read, holdsData });
  if (!series) {
    const runs = [builder.build({ notation: 'base64', weight: own })];
    return { ...first, runs, isShared: own < WEIGHTS.paddedOrNamed };
  }
  const { start, end, lines } = series;
  const weight = Math.max(own, lines.offsets.length >= LINES_OF_A_LOG ? WEIGHTS.standingAlone : 0);
  const runs = [builder.build({ notation: 'base64', weight, lines })];
  return { start, end, runs, isShared: weight < WEIGHTS.standingAlone };
}
