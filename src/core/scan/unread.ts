// Data that a run passes over must not go unmentioned, and no answer without it is sure.
import { counted, quote } from '../wording.js';
import { isLineBreak, LONGEST_PREFIX, TIME } from './lines.js';
import { type Note, type Run, spanOf } from './run.js';

const SEPARATORS = ['\t', '|', ';', ','];
const FULL_VALUE = /[\da-f]{8}|(?:\b(?:0x)?[\da-f]{2,3}\b\W{0,4}){4}/i;
/** With fewer lines, nothing shows what a row looks like. */
const FEWEST_ROWS = 3;
/** Among fewer, a line of another length is as likely another kind of message. */
const FEWEST_EVEN_ROWS = 12;
/** How Node and browser consoles end a long list: `... 130 more bytes`. */
const MORE = /^[\s,]{0,9}((?:\.\.\.|…) ?\d+ more \w+)/;
/** What numpy prints for the middle of a long list, and a debugger for a byte that it cannot read. */
const HOLE = /(?:\.\.\.|…|\?\?)(?<=[\da-f],? \S{1,3})(?=(?: \?\?){0,64},?\s{1,20}[\da-f-])/gi;
/** Prose between the lines of a long log may trail off again and again. */
const MOST_HOLES = 32;

/** A row's first cell with its separator, and how many cells it has unless the first is as telling as a time. */
function outlineOf(row: string, separator: string): string | undefined {
  const cells = row.replace(/"[^"]*"/g, (quoted) => quoted.replaceAll(separator, ' ')).split(separator);
  if (cells.length < 2 || !/\d/.test(cells[0])) return undefined;
  const shape = cells[0].replace(/[\da-f]+/gi, '0');
  return TIME.test(cells[0]) && shape.includes(':') ? shape : `${shape}${separator}${cells.length}`;
}

/** The lines that lie wholly between two places, each with its start. */
function linesBetween(text: string, from: number, to: number): [string, number][] {
  const lines: [string, number][] = [];
  let start = from === 0 || isLineBreak(text.charCodeAt(from - 1)) ? from : Infinity;
  for (let at = from; at <= Math.min(to, text.length); at++) {
    if (at < text.length && !isLineBreak(text.charCodeAt(at))) continue;
    if (at > start) lines.push([text.slice(start, at), start]);
    start = at + 1;
  }
  return lines;
}

function unreadLine(text: string, run: Run, all: Run[]): Note | undefined {
  const { starts, ends, notation, lines: { offsets } = { offsets: [] } } = run;
  if (offsets.length < FEWEST_ROWS) return undefined;
  const others = all.filter((other) => other !== run && other.bytes.length >= 4);
  const near = (at: number): [number, number] => [Math.max(0, at - 2 * LONGEST_PREFIX), at + 2 * LONGEST_PREFIX];
  const [row] = linesBetween(text, ...near(starts[offsets[1]])).findLast(([, at]) => at <= starts[offsets[1]]) ?? [''];
  const separator = SEPARATORS.find((sign) => row.includes(sign)) ?? SEPARATORS[0];
  const outline = outlineOf(row, separator);
  const isDamagedRow = (line: string): boolean => outline !== undefined && outlineOf(line, separator) === outline;

  for (let line = 0; line <= offsets.length; line++) {
    const isOutside = line === 0 || line === offsets.length;
    const from = line === 0 ? near(starts[0])[0] : ends[(offsets[line] ?? ends.length) - 1];
    const to = line === offsets.length ? near(from)[1] : starts[offsets[line]];
    // A line break alone has no room for a line.
    if (!isOutside && to - from < 3) continue;
    for (const [passed, at] of linesBetween(text, from, to)) {
      // Around the run, and where data of another kind lies, only what looks like one of its own rows counts.
      const isOtherKind = (other: Run): boolean =>
        other.starts[0] > from &&
        other.starts[0] < to &&
        other.notation.replace(/s$/, '') !== notation.replace(/s$/, '');
      const mayBeData = !isOutside && FULL_VALUE.test(passed.replace(TIME, '')) && !others.some(isOtherKind);
      if (mayBeData || isDamagedRow(passed))
        return { text: `Lines of another shape were not read, such as ${quote(passed)}.`, at };
    }
  }
  return undefined;
}

/** Among many lines of one length, a single shorter one has lost some of its data. A drag may cut the first or last. */
function shortLine({ bytes, starts, lines }: Run): Note | undefined {
  const offsets = lines?.offsets ?? [];
  if (offsets.length < FEWEST_EVEN_ROWS || lines?.labels) return undefined;
  const lengthOf = (line: number): number => (offsets[line + 1] ?? bytes.length) - offsets[line];
  const usual = Math.max(lengthOf(1), lengthOf(2));
  let short: number | undefined;
  // A first line that still has its time was not cut.
  for (let line = lines?.times?.[0] ? 0 : 1; line < offsets.length - 1; line++) {
    if (lengthOf(line) === usual) continue;
    if (short !== undefined || lengthOf(line) > usual) return undefined;
    short = line;
  }
  if (short === undefined) return undefined;
  const text = `One line has ${counted(lengthOf(short), 'byte')} where the others have ${usual}.`;
  return { text, at: starts[offsets[short]] };
}

function omission(text: string, run: Run): Note | undefined {
  const { start, end } = spanOf(run);
  const [upToEnd, more] = MORE.exec(text.slice(end, end + LONGEST_PREFIX)) ?? [];
  if (upToEnd)
    return {
      text: `The list was cut short when it was printed: ${quote(more)}.`,
      at: end + upToEnd.length - more.length,
    };
  // In a gutter or a string, dots and question marks are bytes.
  if (/dump|literal/.test(run.notation)) return undefined;
  const written = text.slice(start, end);
  if (!['...', '…', '??'].some((sign) => written.includes(sign))) return undefined;
  let tried = 0;
  for (const { 0: sign, index } of written.matchAll(HOLE)) {
    const at = start + index;
    if (run.ends.includes(at - (text[at - 2] === ',' ? 2 : 1)))
      return { text: `${quote(sign)} stands for bytes that are missing, so what follows may be out of step.`, at };
    if (++tried === MOST_HOLES) break;
  }
  return undefined;
}

/** `all` are the runs that count as data. */
export function withUnreadData(text: string, run: Run, all: Run[]): Run {
  const notes = [unreadLine(text, run, all), shortLine(run), omission(text, run)].filter((note) => note !== undefined);
  return notes.length > 0 ? { ...run, isIncomplete: true, notes: [...run.notes, ...notes] } : run;
}
