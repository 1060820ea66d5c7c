import type { Lines, Run } from './run.js';

export const DIRECTION =
  /\b(?:[tr]x|sen[dt]|sending|recv|receiv(?:ed?|ing)|req(?:uest)?|resp(?:onse)?|reply)\b|<-+|-+>|<<|>>/i;

const DATE = '(?:\\d{4}[-/.]\\d\\d[-/.]\\d\\d|\\d\\d[-/.]\\d\\d[-/.]\\d{4})[T ]';
const CLOCK = '\\d\\d?:\\d\\d(?::\\d\\d(?:\\.\\d+)?)?';
/** 2024-03-05 14:22:31.120, or seconds at the start of a line: (1700000000.123456). */
export const TIME = new RegExp(`(?:${DATE})?${CLOCK}|(?<=^\\W{0,8})(?:\\d+\\.\\d+|1\\d{9}(?:\\d{3})?)\\b`);
const IDENTIFIER = /\b(?:0x)?[\da-f]{3,8}\b/gi;
export const LONGEST_PREFIX = 120;
const MOST_KINDS = 64;
/** So many lines show whether a log has times. */
const LOOKED_AT = 256;

export const isLineBreak = (code: number): boolean => code === 10 || code === 13;

/** Most lines repeat the prefix above them, which then need not be read again. */
function labelsBy(prefixes: string[], labelOf: (prefix: string) => string): string[] {
  let label = '';
  return prefixes.map((prefix, line) => {
    if (prefix !== prefixes[line - 1]) label = labelOf(prefix);
    return label;
  });
}

const identifierIn = (prefix: string): string => prefix.match(IDENTIFIER)?.at(-1) ?? '';

/** An identifier that takes a few values over many lines, or a direction. */
function labelsOf(prefixes: string[]): string[] | undefined {
  const kinds = (labels: string[]): number => new Set(labels).size;
  const isCan = /#$|\[\d\d?\] +$/.test(prefixes[0]);
  const mayRecur = isCan || kinds(prefixes.slice(0, 2 * MOST_KINDS).map(identifierIn)) <= MOST_KINDS;
  const identifiers = mayRecur && identifierIn(prefixes[0]) ? labelsBy(prefixes, identifierIn) : [''];
  const count = kinds(identifiers);
  if (!identifiers.includes('') && (isCan || (count > 1 && count <= Math.min(MOST_KINDS, prefixes.length / 2))))
    return identifiers;
  const directions = labelsBy(prefixes, (prefix) => DIRECTION.exec(prefix)?.[0] ?? '');
  return directions.some((direction) => direction !== directions[0]) ? directions : undefined;
}

/** What stands before a place in its line. */
export function prefixAt(text: string, at: number, longest = LONGEST_PREFIX): string {
  let start = at;
  while (start > 0 && at - start < longest && !isLineBreak(text.charCodeAt(start - 1))) start--;
  return text.slice(start, at);
}

function lineOffsetsOf(text: string, starts: Uint32Array): number[] {
  // A growing array of millions would leave twice its size as garbage.
  const found = new Uint32Array(starts.length);
  let count = 0;
  const lineBreak = /[\r\n]/g;
  const searched = text.slice(0, starts[starts.length - 1]);
  for (let offset = 0, lineEnd = -1; offset < starts.length; offset++) {
    if (starts[offset] <= lineEnd) continue;
    found[count++] = offset;
    lineBreak.lastIndex = starts[offset];
    if (!lineBreak.test(searched)) break;
    lineEnd = lineBreak.lastIndex - 1;
  }
  const offsets = new Array<number>(count);
  for (let line = 0; line < count; line++) offsets[line] = found[line];
  return offsets;
}

/** Where the lines or messages of a run begin, and what stands before the data in each. */
export function linesOf(text: string, { starts }: Run, offsets = lineOffsetsOf(text, starts)): Lines | undefined {
  if (offsets.length < 2) return undefined;
  if (!offsets.some((offset) => prefixAt(text, starts[offset], 1))) return { offsets };
  const prefixes = offsets.map((offset) => prefixAt(text, starts[offset]));
  const hasTimes = prefixes.slice(0, LOOKED_AT).some((prefix) => TIME.test(prefix));
  const times = (hasTimes ? prefixes : []).map((prefix, line) => {
    const time = TIME.exec(prefix);
    if (time) prefixes[line] = prefix.slice(0, time.index) + prefix.slice(time.index + time[0].length);
    return time?.[0] ?? '';
  });
  const labels = labelsOf(prefixes);
  return { offsets, ...(labels && { labels }), ...(hasTimes && { times }) };
}
