import { digitValue, type Span } from './run.js';

/** One line of a dump: an address, groups of digits, and perhaps the same bytes as text. */
export interface Row extends Span {
  address: string;
  hasColon: boolean;
  startsLine: boolean;
  groups: Group[];
  radix: 2 | 8 | 16;
  /** The bytes in the order of their digits. */
  bytes: number[];
  /** Whether the text gutter shows each group's bytes as written, or reversed. */
  gutter?: 'as-written' | 'reversed';
  hasPrefixes: boolean;
}

export interface Group extends Span {
  size: number;
}

const MOST_GROUPS = 64;
/** How many of the last groups may really be the start of a gutter that looks like hex. */
const MOST_FALSE_GROUPS = 6;

const ADDRESS =
  /(?<![\w.])(?:0x)?(?:[\da-f]{4}:(?=[\da-f]{4})|[\da-f]{8}`)?([\da-f]{2,16})h?(?: <[^>\n]{1,60}>)?( ?:| -| \|)?([ \t]{1,12})(?=(?:0x)?([\da-f]{2,16})(?!\w))/gi;
const GROUP = /(0x)?([\da-f]{2,16})(?!\w)/iy;
const BETWEEN_GROUPS = /[ \t]{1,12}(?:[|-] {1,2})?|-/y;

/** Everything that could be a row, in order. Whether it is one shows in its gutter or its neighbours. */
export function* findRows(text: string): Generator<Row> {
  for (let from = 0; ; ) {
    ADDRESS.lastIndex = from;
    const match = ADDRESS.exec(text);
    if (!match) return;
    const [whole, address, mark, space, firstGroup] = match;
    from = match.index + whole.length;
    const startsLine = /(?:^|[\r\n])[ \t>]*$/.test(text.slice(Math.max(0, match.index - 16), match.index));
    const standsApart = mark !== undefined || space !== ' ' || address.length !== firstGroup.length;
    if (!standsApart || (address.length < 4 && !startsLine)) continue;
    const row = readRow(text, from, address);
    if (!row) continue;
    yield { ...row, start: match.index, hasColon: mark?.endsWith(':') ?? false, startsLine };
    from = row.end;
  }
}

type RowBody = Omit<Row, 'start' | 'hasColon' | 'startsLine'>;

function readRow(text: string, from: number, address: string): RowBody | undefined {
  const row = readGroups(text, from, address);
  if (row.groups.length === 0) return undefined;
  const { groups, bytes } = row;
  let length = bytes.length;
  for (let count = groups.length; count > 0 && count >= groups.length - MOST_FALSE_GROUPS; count--) {
    const kept = { ...row, groups: groups.slice(0, count), bytes: bytes.slice(0, length) };
    const mayBeCut = count === groups.length;
    const { end, size } = groups[count - 1];
    const asWritten = gutterEnd(text, end, kept.bytes, mayBeCut);
    if (asWritten) return { ...kept, end: asWritten, gutter: 'as-written' };
    const reversed = groups[0].size > 1 && gutterEnd(text, end, reverseGroups(kept), mayBeCut);
    if (reversed) return { ...kept, end: reversed, gutter: 'reversed' };
    length -= size;
  }
  return row;
}

export function reverseGroups({ groups, bytes }: Pick<Row, 'groups' | 'bytes'>): number[] {
  let end = 0;
  return groups.flatMap(({ size }) => {
    end += size;
    return bytes.slice(end - size, end).reverse();
  });
}

/** Reads groups of one width; the last may be shorter. */
export function readGroups(text: string, from: number, address: string, knownRadix?: Row['radix']): RowBody {
  const row: RowBody = { address, end: from, groups: [], radix: 16, bytes: [], hasPrefixes: false };
  const words: string[] = [];
  const base = Number.parseInt(address, 16);
  for (let at = from; words.length < MOST_GROUPS; at = BETWEEN_GROUPS.lastIndex) {
    GROUP.lastIndex = at;
    const [, prefix, digits] = GROUP.exec(text) ?? [];
    const width = (words[0] ?? digits)?.length;
    if (!digits || digits.length > width || (digits.length < width && digits.length % 2)) break;
    // With line breaks turned to spaces, only its value tells the next address from a group.
    const isNextAddress = digits.length === address.length && words.length > 0 && width > 2;
    if (isNextAddress && Number.parseInt(digits, 16) === base + (words.length * width) / 2) break;
    words.push(digits);
    row.hasPrefixes ||= prefix !== undefined;
    row.end = BETWEEN_GROUPS.lastIndex = GROUP.lastIndex;
    row.groups.push({ start: row.end - digits.length, end: row.end, size: digits.length / 2 });
    if (digits.length < width || !BETWEEN_GROUPS.test(text)) break;
  }
  const radix = knownRadix ?? radixOf(words, address);
  if (!radix) return { ...row, groups: [] };
  row.radix = radix;
  words.forEach((word, index) => {
    const size = addBytes(word, radix, row.bytes);
    row.groups[index].size = size;
  });
  return row;
}

function radixOf(words: string[], address: string): Row['radix'] | undefined {
  const width = words[0]?.length;
  if (width === 8 && words.every((word) => /^[01]{8}$/.test(word)) && /1/.test(words.join(''))) return 2;
  if (width === 3 || width === 6) {
    return address.length === 7 && words.every((word) => /^(?:[0-3]|[01][0-7]{3})[0-7]{2}$/.test(word)) ? 8 : undefined;
  }
  return [2, 4, 8, 16].includes(width) ? 16 : undefined;
}

function addBytes(word: string, radix: Row['radix'], bytes: number[]): number {
  if (radix === 16) {
    for (let at = 0; at < word.length; at += 2) {
      bytes.push(digitValue(word.charCodeAt(at)) * 16 + digitValue(word.charCodeAt(at + 1)));
    }
    return word.length / 2;
  }
  const value = Number.parseInt(word, radix);
  if (word.length === 6) bytes.push(value >> 8);
  bytes.push(value & 255);
  return word.length === 6 ? 2 : 1;
}

/** Where the gutter that shows these bytes ends; 0 if none follows. The text may end in the middle of it. */
function gutterEnd(text: string, from: number, bytes: number[], mayBeCut: boolean): number {
  let start = from;
  while (start < from + 200 && (text[start] === ' ' || text[start] === '\t')) start++;
  if (start === from) return 0;
  const opener = /^(?:[|>'"*]|; |\| )/.exec(text.slice(start, start + 2))?.[0].length ?? 0;
  const end =
    (opener && matchGutter(text, start + opener, bytes, mayBeCut)) || matchGutter(text, start, bytes, mayBeCut);
  return end && opener && /[|<'"*]/.test(text[end] ?? '') ? end + 1 : end;
}

function matchGutter(text: string, from: number, bytes: number[], mayBeCut: boolean): number {
  let at = from;
  for (const byte of bytes) {
    // Pages collapse spaces, and some tools put one in the middle of the gutter.
    if (byte === 32 && text[at] !== '.') continue;
    for (let spaces = 0; text[at] === ' ' && spaces < bytes.length; spaces++) at++;
    if (at >= text.length) return mayBeCut && at > from ? at : 0;
    const shown = text[at];
    const isPrintable = byte > 32 && byte < 127;
    const isStandIn = shown === '.' || shown > '~' || (byte > 127 && /['"-]/.test(shown));
    if (isPrintable ? shown.charCodeAt(0) === byte : isStandIn) at++;
    // As Latin-1 these two are a space and an invisible hyphen.
    else if (byte !== 0xa0 && byte !== 0xad) return 0;
  }
  return at > from ? at : 0;
}
