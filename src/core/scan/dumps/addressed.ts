import { INSTRUCTION, markOf } from '../lists/marks.js';
import { type Claim, MOST_CLAIMS, type Run } from '../run.js';
import { WEIGHT } from '../weights.js';
import { type Dump, follow } from './follow.js';
import { type Head, nextHead } from './heads.js';
import { leadInOf } from './lead-in.js';
import { printedFloatsNote } from './notes.js';
import { type Budget, runsOf } from './runs.js';
import { isPositional, OD_ROW, SIZES, stylesAfter } from './styles.js';

/** Bounds the work on a text whose every line starts like a dump and is none. */
const MOST_FALSE_STARTS = 4000;
/** Cells do not suit a second radix just as well for so many rows. */
const TRIED_ROWS = 256;
/** Cells that suit a second radix just as well, as 101 210 does, are seldom meant in the rarer one. */
const RARER_RADIX = 0.1;
/** So many addresses do not add up by chance. */
const BEYOND_CHANCE = 4;
/** In decimal. */
const BYTE_DIGITS = 3;

/** Dumps whose rows open with addresses. Each is read in every style, and takes the one that adds up best. */
export function findAddressed(text: string): Claim[] {
  const claims: Claim[] = [];
  const budget: Budget = { repeated: 0 };
  for (let from = 0, falseStarts = 0; falseStarts < MOST_FALSE_STARTS && claims.length < MOST_CLAIMS; ) {
    const head = nextHead(text, { start: from, end: text.length });
    if (!head) break;
    const [best, ...others] = readingsFrom(text, head);
    const leadIn = best && claims.length === 0 ? leadInOf(text, best) : undefined;
    if (!best || !isDump(best, leadIn !== undefined) || isAmidCells(text, best)) {
      from = best && isPositional(best.style) && SIZES.includes(best.style.size) ? best.end : head.end;
      falseStarts++;
      continue;
    }
    from = best.end;
    const span = { start: leadIn ? 0 : head.start, end: best.end };
    if (best.style.kind === 'float') {
      claims.push({ ...span, runs: [], notes: [printedFloatsNote(head.start)] });
      continue;
    }
    const rival = others.find((other) => isRival(other, best));
    const rivals = rival ? runsOf(text, rival, [], budget).map(asRarer) : [];
    const runs = [...runsOf(text, best, leadIn ?? [], budget), ...rivals];
    claims.push({ ...span, runs: isCode(text, best) ? runs.map(asCode) : runs });
  }
  return claims;
}

/** One word a row, with its mnemonic beside it. */
function isCode(text: string, { firstRow: { cells } }: Dump): boolean {
  if (cells.length !== 1) return false;
  const [{ start, end }] = cells;
  return markOf(text, { from: start, to: end, digits: text.slice(start, end) }) === INSTRUCTION;
}

const asCode = (run: Run): Run => ({ ...run, weight: run.weight * WEIGHT.marked, lookalike: 'machine code' });

/** What speaks for a reading, the weightiest first: addresses, text accounted for, and od's own layout. */
function merits({ agreements, covered, head, style, firstRow }: Dump): number[] {
  const isOd = head.tool === 'od';
  const isAligned = isOd && style.pitches.includes(firstRow.cells[0].end - head.end);
  return [agreements, covered, Number(isAligned), Number(isOd && firstRow.length === OD_ROW && !firstRow.filled)];
}

function compare(left: Dump, right: Dump): number {
  const ofLeft = merits(left);
  return merits(right).reduce((order, merit, index) => order || merit - ofLeft[index], 0);
}

/** Every style is tried on the first rows. Of those that get through them, the best that reaches the end will do. */
function readingsFrom(text: string, head: Head): Dump[] {
  const trials = stylesAfter(text, head).flatMap((style) => follow(text, head, style, TRIED_ROWS) ?? []);
  const dumps: Dump[] = [];
  for (const trial of trials.sort(compare)) {
    const isCut = trial.agreements >= TRIED_ROWS;
    const dump = isCut ? (follow(text, head, trial.style) as Dump) : trial;
    dumps.push(dump);
    if (isCut && (dump.closing || text.slice(dump.end).trim() === '')) break;
  }
  return dumps.sort(compare);
}

const isRival = (other: Dump, best: Dump): boolean =>
  best.head.tool === 'od' &&
  other.style.kind === 'decimal' &&
  best.style.kind !== 'decimal' &&
  compare(other, best) === 0;

const asRarer = (run: Run): Run => ({
  ...run,
  weight: run.weight * RARER_RADIX,
  notes: [
    ...run.notes,
    { text: 'The cells suit another base too; here they were taken as decimal.', at: run.starts[0] },
  ],
});

/** Where cells are written just as the address is, and go on around the dump, a few rows add up by chance. */
function isAmidCells(text: string, { head, firstRow, agreements, hasGutter, closing, end }: Dump): boolean {
  const [cell] = firstRow.cells;
  const { length } = head.address;
  const isLikeCell =
    text.startsWith(head.address, head.end - length) && (cell.end - cell.start === length || length <= BYTE_DIGITS);
  const isWholeOd = head.tool === 'od' && closing !== undefined && /^0+$/.test(head.address);
  if (!isLikeCell || isWholeOd || agreements >= BEYOND_CHANCE) return false;
  if (!hasGutter && !/[\r\n]/.test(text.slice(head.start, end))) return true;
  const around = [text.slice(Math.max(0, head.start - 24), head.start), text.slice(end, end + 24)];
  const neighbours = [/(\w+)\s+$/.exec(around[0]), /^\s+-?(\w+)/.exec(around[1])];
  const isAlike = (word: string): boolean =>
    /^(?:0x)?[\da-f]+$/i.test(word) &&
    (word.length === head.end - head.start || Math.max(word.length, length) <= BYTE_DIGITS);
  return neighbours.some((word) => word && isAlike(word[1]));
}

/** Whether enough speaks for a dump rather than a list with labels. */
function isDump({ head, style, firstRow, agreements, hasGutter, builder, closing }: Dump, hasLeadIn: boolean): boolean {
  const { address, hasColon, startsLine } = head;
  const { cells } = firstRow;
  if (closing || (hasGutter && builder.length >= 2)) return true;
  if (agreements > 0 && (cells.length > 1 || address.length > 6 || head.isSurelyGdb)) return true;
  if (builder.length < 2) return false;
  if (head.isSurelyGdb) return true;
  if (!isPositional(style)) return startsLine && cells.length > 1 && /^00.{5}$/.test(address);
  const isLong = address.length >= 6 && address.length > cells[0].end - cells[0].start;
  const isAddress = isLong && /^00|^(?=.*[a-f]).{9,}/i.test(address);
  return isAddress && SIZES.includes(style.size) && (startsLine || hasColon || hasLeadIn || head.start === 0);
}
