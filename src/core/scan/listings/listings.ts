// Assembly, from a compiler, a disassembler or a debugger. Its data is its constants, and all else is gutter.
import { groupsBy } from '../../group-by.js';
import { isLineBreak } from '../lines.js';
import { type Claim, MOST_CLAIMS, type Note, type Run, RunBuilder, type Span } from '../run.js';
import { type Constant, canBeFloat } from './constants.js';
import { withScatteredDoubles } from './halves.js';
import { immediatesOf } from './immediates.js';
import { floatSizeOf } from './instructions.js';
import { namedIn, pooledIn } from './pools.js';
import { hasRegister, parseStatement, type Statement } from './statements.js';

const COMMON_INSTRUCTION =
  /v?mov[a-z]{0,4}|fmov|vmov\.f\d\d|mov\.w|push[lq]?|cmp[lq]|v?ldr|l[iu][is]?|lf[sd]|fld[sl]?|(?:mul|add|div)s[sd]/;
const DATA_DIRECTIVE = /long|[xd]?word|quad|[48]byte/;
/** Every listing that is read has one of these: `movl $`, `.long 1`, `dd 4048F5C3h`. */
const ANCHOR = new RegExp(
  `(?:\\b(?:${COMMON_INSTRUCTION.source}|dc[dq]|dq|undefined[48]|dd(?=[ \\t]{1,16}\\w{8}))|\\.(?:${DATA_DIRECTIVE.source}))[ \\t]`,
  'gi',
);
/** The rest of a long instruction's opcode, on a line of its own: `7: 49 40 00` */
const MORE_OPCODES = /^\s*(?:[\da-f]{1,16}:\s+|\s{8})[\da-f]{2}(?: [\da-f]{2}){0,6}\s*$/;
/** Comments and relocations, also with numbers in them. */
const REMARK = /^\s*(?:\S{1,24}\s+)?(?:;|r_[a-z\d]+_)|^\s*(?:[#@]|\/\/)|xref|__real@[\da-f]{8}|^\s*[\da-f]+\([a-z*]\)/;
/** What another notation may want to read. */
const DATA = /[\da-f]{4}(?<![a-f]{4})|\b(?:0x)?[\da-f]{2,3}\b\W{1,4}(?:0x)?[\da-f]{2,3}\b|\\x|==|__real@/;

const LONGEST_LINE = 400;
/** Source lines, comments and headings that may stand between two statements. */
const MOST_LINES_BETWEEN = 12;
/** Bounds the work on the disassembly of a whole program. */
const MOST_STATEMENTS = 20_000;
/** Bounds the work on a long text that only uses words such as "push". */
const MOST_FALSE_ANCHORS = 20_000;

/** The line around a place. Of a long one, only as much as shows that it is too long. */
function lineAt(text: string, at: number): Span {
  let [start, end] = [at, at];
  while (start > 0 && at - start <= LONGEST_LINE && !isLineBreak(text.charCodeAt(start - 1))) start--;
  while (end < text.length && end - at <= LONGEST_LINE && !isLineBreak(text.charCodeAt(end))) end++;
  return { start, end };
}

/** In lower case, with every character in its place. */
const lowered = (text: string, { start, end }: Span): string =>
  text.slice(start, end).replaceAll('İ', 'i').toLowerCase();

function statementAt(text: string, line: Span): Statement | undefined {
  if (line.end - line.start > LONGEST_LINE) return undefined;
  const written = lowered(text, line);
  // Old versions of MSVC name an 80-bit value, `__real@4@4002c4…`, which is read as plain hex.
  return /__real@\d@/.test(written) ? undefined : parseStatement(written, line.start);
}

/** The statements above or below a line, nearest first, and how far they reach towards `limit`. */
function follow(text: string, from: Span, limit: number, most: number): { statements: Statement[]; reach: number } {
  const isDown = limit > from.start;
  const statements: Statement[] = [];
  let reach = isDown ? from.end : from.start;
  for (let line = from, passed = 0; passed <= MOST_LINES_BETWEEN && statements.length < most; ) {
    if (isDown ? line.end >= limit : line.start <= limit) break;
    line = lineAt(text, isDown ? line.end + 1 : line.start - 1);
    if (line.end - line.start > LONGEST_LINE) break;
    const statement = statementAt(text, line);
    const written = statement ? '' : lowered(text, line);
    if (statement) statements.push(statement);
    if (statement || MORE_OPCODES.test(written)) {
      if (statement || (isDown && passed <= 1)) reach = isDown ? line.end : line.start;
      passed = statement ? 0 : passed;
    } else if (REMARK.test(written) || !DATA.test(written)) passed++;
    else break;
  }
  return { statements, reach };
}

/** One run for each size, with the stated floats apart. */
function runsOf(constants: Constant[], notes: Note[]): Run[] {
  const kinds = groupsBy(constants, ({ size, isStated }) => `${size} ${Boolean(isStated)}`);
  return kinds.map((members) => {
    const builder = new RunBuilder();
    for (const { bits, size, places } of members)
      for (let index = size - 1; index >= 0; index--)
        builder.add(Number((bits >> BigInt(8 * index)) & 0xffn), places[index].start, places[index].end);
    const [{ size, isStated }] = members;
    const at = members.find(({ isPartial }) => isPartial)?.places[0].start;
    const text =
      'The instruction that sets the rest of this constant is not in the text, so those bits were taken as 0.';
    const missing = at === undefined ? notes : [...notes, { text, at }];
    return builder.build({
      notation: 'assembly constants',
      writing: 'numbers',
      unit: size,
      notes: missing,
      ...(missing.length > 0 && { isIncomplete: true }),
      ...(isStated && { stated: { format: `float${8 * size}`, order: 'big' } }),
    });
  });
}

/** Nothing where the text is better left to the lists: a table of integers, or a lone instruction without a float. */
function claimOf(text: string, span: Span, statements: Statement[], notes: Note[]): Claim | undefined {
  const instructions = statements.filter(({ kind }) => kind === 'instruction');
  const sizes = new Set(instructions.flatMap((instruction) => floatSizeOf(instruction) ?? []));
  const { constants: pooled, isAllFloats } = pooledIn(statements, sizes);
  if (instructions.length === 0 && !isAllFloats) return undefined;
  const constants = [
    ...withScatteredDoubles(immediatesOf(statements), sizes).filter(canBeFloat),
    ...pooled,
    ...namedIn(text.slice(span.start, span.end), span.start, pooled),
  ].sort((left, right) => left.places[0].start - right.places[0].start);
  if (constants.length > 0) return { ...span, runs: runsOf(constants, notes) };

  const isCode = instructions.some(({ hasGutter }) => hasGutter) || instructions.filter(hasRegister).length > 1;
  const none = 'This is assembly with no constant that could be a float. Its addresses and opcodes were not read.';
  return isCode ? { ...span, runs: [], notes: [{ text: none, at: span.start }, ...notes] } : undefined;
}

export function findListings(text: string): Claim[] {
  const claims: Claim[] = [];
  let done = 0;
  let falseAnchors = 0;
  let room = MOST_STATEMENTS;
  ANCHOR.lastIndex = 0;
  for (let anchor = ANCHOR.exec(text); anchor && claims.length < MOST_CLAIMS; anchor = ANCHOR.exec(text)) {
    const line = lineAt(text, anchor.index);
    const first = statementAt(text, line);
    ANCHOR.lastIndex = line.end;
    if (first?.kind !== 'instruction' && first?.kind !== 'data') {
      if (++falseAnchors === MOST_FALSE_ANCHORS) break;
      continue;
    }

    const above = follow(text, line, done, room);
    const below = follow(text, line, text.length, room);
    const statements = [...above.statements.reverse(), first, ...below.statements];
    room -= statements.length;
    const isCut = room <= 0 && below.reach < text.length;
    // A long table of data is followed to its end as a list.
    if (isCut && !statements.some(({ kind }) => kind === 'instruction')) break;
    const notes = isCut ? [{ text: 'The listing is very long, and was read only up to here.', at: below.reach }] : [];
    const claim = claimOf(text, { start: above.reach, end: below.reach }, statements, notes);
    if (claim) claims.push(isCut ? { ...claim, end: text.length } : claim);
    if (room <= 0) break;
    done = below.reach + 1;
    ANCHOR.lastIndex = done;
  }
  return claims;
}
