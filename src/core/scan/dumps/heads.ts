import type { Span } from '../run.js';

/** What may be the address that opens a row. It ends after its colon or bar. */
export interface Head extends Span {
  address: string;
  /** WinDbg's upper half, before the backtick. */
  upper: string;
  hasColon: boolean;
  startsLine: boolean;
  /** Whose address it looks like. hexdump's are like od's. */
  tool?: 'od' | 'gdb';
  /** It has a symbol or a tab, as hardly anything but gdb's has. */
  isSurelyGdb: boolean;
  /** Something tells it from the number after it. */
  standsApart: boolean;
}

const SEGMENT = /[\da-f]{4}:(?=[\da-f]{4})|([\da-f]{8})`/.source;
const DIGITS = /([\da-f]{2,16}|(?<=0x)[\da-f])h?/.source;
export const SYMBOL = / <[^>\n]{1,120}>/.source;
const MARK = / ?:| -| \||\|(?<=\|\w{8}\|)/.source;
/** `0000020`, `0B3C:0100`, `0x404020 <buf+16>:`, `|00000010|` */
const HEAD = `(?<![\\w.])(0x)?(?:${SEGMENT})?${DIGITS}(${SYMBOL})?(${MARK})?(?=[ \\t])`;
/** Spares a look at every byte of a list: a short address opens its line, or is gdb's. */
const MAY_STAND_APART =
  /(?=[\da-f][\da-fx])\b(?=[\da-f]{4}|0x(?:[\da-f]{4}|[\da-f]{1,3}(?: <| ?:))|(?<=(?:^|[\r\n])[ \t>]{0,15}|[ \t>]{16}))/
    .source;
/** And at every long word that ends its line, which the pattern would try at each length. */
const ANYWHERE = new RegExp(`${MAY_STAND_APART}(?![\\da-f]{8,16}[\\r\\n])${HEAD}`, 'gi');
const HERE = new RegExp(HEAD, 'iy');
const FIRST_CELL = /([ \t]{1,24})(0x)?([\da-f]{2,512}(?!\w))?/iy;

function toHead(text: string, match: RegExpExecArray, start: number): Head {
  const [whole, prefix, upper = '', address, symbol, mark] = match;
  const end = start + whole.length;
  FIRST_CELL.lastIndex = end;
  const [, space, cellPrefix, cell] = FIRST_CELL.exec(text) ?? [];
  const startsLine = /(?:^|[\r\n])[ \t>]*$/.test(text.slice(Math.max(0, start - 16), start));
  const isOd = !mark && !prefix && /^(?:.{7}|0.{5})$/.test(address);
  const isGdb = prefix !== undefined && mark === ':';
  const isSurelyGdb = isGdb && (symbol !== undefined || space === '\t');
  const isOnlyPrefixed = startsLine && !cellPrefix && /^0x0/i.test(whole) && address.length >= 8;
  // The octal words of od -Ax are as wide as its offsets.
  const isOdOffset = isOd && startsLine && address.endsWith('0');
  const differs =
    mark !== undefined || space !== ' ' || address.length !== cell?.length || isOnlyPrefixed || isOdOffset;
  const hasCell = cell !== undefined || isGdb || (isOd && address[0] === '0');
  return {
    start,
    end,
    address,
    upper,
    hasColon: mark?.endsWith(':') ?? false,
    startsLine,
    tool: isOd ? 'od' : isGdb ? 'gdb' : undefined,
    isSurelyGdb,
    standsApart: isSurelyGdb || (hasCell && differs && address.length >= (startsLine ? 2 : 4)),
  };
}

export function headAt(text: string, at: number): Head | undefined {
  HERE.lastIndex = at;
  const match = HERE.exec(text);
  return match ? toHead(text, match, at) : undefined;
}

/** The first head that stands apart within a span. */
export function nextHead(text: string, { start, end }: Span): Head | undefined {
  const searched = text.slice(0, end);
  ANYWHERE.lastIndex = start;
  for (let match = ANYWHERE.exec(searched); match; match = ANYWHERE.exec(searched)) {
    const head = toHead(text, match, match.index);
    if (head.standsApart) return head;
  }
  return undefined;
}

export const ADDRESS_RADIXES = [16, 8, 10];

export function isWrittenIn(address: string, radix: number): boolean {
  return radix === 16 || (radix === 8 ? /^[0-7]+$/ : /^\d+$/).test(address);
}

/** NaN if either has a digit that the radix lacks. Twelve digits fit a double, and no dump spans more. */
export function distanceBetween(from: string, to: string, radix: number): number {
  if (!isWrittenIn(from, radix) || !isWrittenIn(to, radix)) return Number.NaN;
  return Number.parseInt(to.slice(-12), radix) - Number.parseInt(from.slice(-12), radix);
}
