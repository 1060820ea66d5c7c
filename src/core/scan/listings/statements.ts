// One line of a listing, without its gutter and its comment.
import type { Span } from '../run.js';

export interface Operand extends Span {
  /** In lower case. */
  text: string;
}

export interface Statement {
  /** `label` for a line that only names a place; `directive` for one that holds no data, such as `.align 4`. */
  kind: 'instruction' | 'data' | 'label' | 'directive';
  mnemonic: string;
  operands: Operand[];
  /** An address or opcode bytes stand before it. */
  hasGutter: boolean;
  hasLabel: boolean;
  startsFunction: boolean;
}

const anyOf = (...patterns: RegExp[]): string => `(?:${patterns.map(({ source }) => source).join('|')})`;

/** Bytes in each word of a directive. A `.word` of x86 has two, and is then too small to be taken for a float. */
export const WORD_SIZES = new Map([
  ...['.long', '.word', '.int', '.4byte', 'dd', 'dcd', 'ddw', 'undefined4'].map((name) => [name, 4] as const),
  ...['.quad', '.xword', '.dword', '.8byte', 'dq', 'dcq', 'undefined8'].map((name) => [name, 8] as const),
]);

/** `40113a:`, `.text:00401000`, `` 00007ff6`1c2d1000 ``, `45B644h`, and opcodes: `c7`, `48:B8`, `0F28..` */
const HEX_CELL =
  /(?:[.\w]{1,12}:)?(?:0x)?(?:[\da-f`]{0,16}\d[\da-f`]{0,24}h?|(?:[a-f]{2}){1,4}|[a-f]{1,8}(?=:))[:+.…>]{0,3}/;
/** `<main+4>:`, `a.out[0x1000]`, `game.exe+1A2B` */
const PLACE = anyOf(/<[^>]{1,80}>:?/, /[\w.]{1,40}\[0x[\da-f]{1,16}\]:?/, /[\w.]{1,40}\+[\da-f]{1,8}:?/);
/** The debugger's arrow, the rules between columns, and the slashes of `08008052 // mov w8, #0`. */
const MARK = /[=-]>|[|/\\$.>*►-]{1,3}/;
/** These mnemonics are hex digits too. `dd` is also an opcode, unless a number follows that is no byte. */
const HEX_MNEMONIC = /(?:fadd|add[ce]|dd(?=\s+(?:-|0x|\d[\da-f]*[hr]\b|\d{9}|\d+\s*(?:[,;]|$))))\s/;
const GUTTER_CELL = new RegExp(
  `\\s*(?!${HEX_MNEMONIC.source})(?:${HEX_CELL.source}|${PLACE}|${MARK.source})(?=\\s|$)`,
  'y',
);
/** No instruction has more bytes, and a row of a dump has. */
const MOST_OPCODE_DIGITS = 30;

/** `.LC0:`, or the name in `flt_402000 dd 40490FDBh` */
const LABEL = /\s*(?:[a-z_.$?][\w.$@?!`+]*:(?=\s|$)|[a-z_$][\w$@]*(?=\s+(?:d[dq]|dc[dq])\s+-?\d))/y;
const LOCAL_LABEL = /(?:^|[\s<])(?:[.$]|lbb|ltmp|loc_|lab_)/;
/** `movl`, `vmov.f32`, `bne-`, and Ghidra's `_ori` in a delay slot */
const MNEMONIC = /\s*(?:(?:rep\w{0,2}|lock|notrack|bnd|data16|cs)\s+){0,3}_?(\.?[a-z\d][\w.]{0,19})[+-]?(?=\s|$)/y;
/** What follows the operands: a comment, a column of the debugger, or the symbol that an address has. */
const COMMENT = /;|\/\/|\s[#@]+(?:\s|$)|\s[|<]|\s\{ [\d(-]|\s=\s|\sxref\[/;
/** Commas part operands, except within brackets. */
const OPERAND = /(?:[^\s,([{]|[([{][^)\]}]{0,80}[)\]}])(?:[^,([{]|[([{][^)\]}]{0,80}[)\]}])*/g;
/** Words of an operand that another word may follow: `dword ptr x`, `lsl 16`. */
const QUALIFIER =
  /\b(?:[a-z]{0,3}word|t?byte|ptr|offset|short|near|far|[lam]s[lr]|ror|[su]xt[bhwx])\s+|[([{][^)\]}]*[)\]}]/g;

const X86_REGISTER = /[re]?(?:[a-d]x|[sd]i|[sb]p)|[re]ip|[a-d]l|[xyz]mm\d\d?|r\d\d?[dwb]/;
const RISC_REGISTER = /[rwxsdqvaft]\d\d?|f[ast]\d\d?|[wx]zr|zero|lr|pc|ra/;
const REGISTER = new RegExp(`\\b${anyOf(X86_REGISTER, RISC_REGISTER)}\\b|^\\$(?:\\d\\d?|at)$|\\(\\d\\d?\\)$|\\[`);
/** Instructions that need no register: jumps, calls and pushes, and those of PowerPC, whose registers are numbers. */
const WITHOUT_REGISTER = new RegExp(
  `^${anyOf(
    /ret[a-z]?|nop[a-z]?|leave[a-z]?|endbr\d\d|int3?|hlt|c(?:dq|ltq)e?|f(?:ld|st)[a-z1]{0,3}|push[a-z]?|call[a-z]?/,
    /j[a-z]{0,3}|b(?:l|lr|ctrl?|\.?(?:eq|ne|[lg][te]))?/,
    /lis?|oris?|addis?|mr|m[ft]lr|sldi|rldicr?|lf[sd]/,
  )}$`,
);
/** Data that other notations read. */
const OTHER_DATA =
  /^(?:\.(?:[12]?byte|short|hword|half|value|ascii|asciz|string|float|single|double|octa)|d[bw]|dc[bw])$/;

function endOf(pattern: RegExp, line: string, at: number): number | undefined {
  pattern.lastIndex = at;
  return pattern.test(line) ? pattern.lastIndex : undefined;
}

function gutterEnd(line: string): number {
  let at = 0;
  for (let end = endOf(GUTTER_CELL, line, 0); end !== undefined; end = endOf(GUTTER_CELL, line, at)) at = end;
  return at;
}

const isRowOfDump = (gutter: string): boolean =>
  gutter.replace(/^\W*\S+|<.*>|[^\da-f]/g, '').length > MOST_OPCODE_DIGITS;

const isProse = ({ text }: Operand): boolean => /\w\s+\w/.test(text.replace(QUALIFIER, '~'));

export const hasRegister = ({ operands }: Pick<Statement, 'operands'>): boolean =>
  operands.some(({ text }) => REGISTER.test(text));

function kindOf(mnemonic: string, operands: Operand[]): Statement['kind'] | undefined {
  if (OTHER_DATA.test(mnemonic)) return undefined;
  if (WORD_SIZES.has(mnemonic)) return operands.length > 0 && !operands.some(isProse) ? 'data' : undefined;
  if (mnemonic.startsWith('.')) return 'directive';
  if (/^\d/.test(mnemonic) || operands.some(isProse)) return undefined;
  return hasRegister({ operands }) || WITHOUT_REGISTER.test(mnemonic) ? 'instruction' : undefined;
}

/** `line` is in lower case, and begins at `start` in the text. */
export function parseStatement(line: string, start: number): Statement | undefined {
  const gutter = line.slice(0, gutterEnd(line));
  if (isRowOfDump(gutter)) return undefined;
  const labelEnd = endOf(LABEL, line, gutter.length);
  const hasLabel = labelEnd !== undefined || /^[\da-f]+ <.*>:$/.test(line);
  const startsFunction = hasLabel && !LOCAL_LABEL.test(line.slice(0, labelEnd));
  const traits = { hasGutter: /[\da-f]{2}|\d:/.test(gutter), hasLabel, startsFunction };
  MNEMONIC.lastIndex = labelEnd ?? gutter.length;
  const mnemonic = MNEMONIC.exec(line)?.[1];
  if (!mnemonic) {
    const isAlone = hasLabel && /^\s*(?:[#@;/]|$)/.test(line.slice(labelEnd ?? line.length));
    return isAlone ? { kind: 'label', mnemonic: '', operands: [], ...traits } : undefined;
  }
  const from = MNEMONIC.lastIndex;
  const [written] = line.slice(from).split(COMMENT, 1);
  const operands = [...written.matchAll(OPERAND)].map(({ 0: padded, index }) => {
    const text = padded.trimEnd();
    return { text, start: start + from + index, end: start + from + index + text.length };
  });
  const kind = kindOf(mnemonic, operands);
  return kind && { kind, mnemonic: mnemonic.replace(/\.[wn]$|^c\./, ''), operands, ...traits };
}

/** `$-981883863`, `#0x70a4`, `=0x40490fdb`, `4048F5C3h`, MASM's `040490fdbr`, or a debugger's bare `3F800000` */
const INTEGER = /^[$#=]?(-?)(?:0x([\da-f]{1,16})|(\d[\da-f]{0,16})[hr]|(\d{1,20})|([\da-f]{8}|[\da-f]{16}))$/;

export function integerOf({ text }: Operand): bigint | undefined {
  const [, sign, prefixed, suffixed, decimal, bare] = INTEGER.exec(text) ?? [];
  if (sign === undefined) return undefined;
  const size = BigInt(decimal ?? `0x${prefixed ?? suffixed ?? bare}`);
  return sign ? -size : size;
}
