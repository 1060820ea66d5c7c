import { codeToBytes } from '../../formats/bytes.js';
import { requireFormat } from '../../formats/catalogue/registry.js';
import { parseNumber } from '../../number/parse.js';
import { type Claim, MOST_CLAIMS, type Note, type Run, RunBuilder, type Span } from '../run.js';

interface Prefix {
  notation: string;
  pattern: string;
  stated?: Run['stated'];
  note?: string;
}

const big = (format: string): Prefix['stated'] => ({ format, order: 'big' });

/** `f0x` and the bits, in as many digits as the type has. Where two types have as many, the line names one. */
const llvmBits = (digits: number, type?: string): string =>
  `f0x${type ? `(?<=\\b${type}\\b(?:(?!half|bfloat|fp128).){1,120})` : ''}([\\da-f]{${digits}})`;

/** Disassemblers name a constant by its type and its address: `FLT_10018C00`. */
const NO_ADDRESS = '(?!(?:[0-2]|8[01])0*[1-9a-f])';

/** `fl_41885881`. It says nothing of the order. */
const typed = (names: string, digits: number, format: string): Prefix => ({
  notation: 'hex with a type prefix',
  pattern: `(?:${names})_(?:0x)?${digits > 4 ? NO_ADDRESS : ''}([\\da-f]{${digits}})`,
  stated: { format },
});

const PREFIXES: Prefix[] = [
  typed('fp?16|float16|half', 4, 'float16'),
  typed('bf16|bfloat16', 4, 'bfloat16'),
  typed('flt?|fp?32|float(?:32)?|single|real', 8, 'float32'),
  typed('dbl?|fp?64|float64|double|lreal', 16, 'float64'),
  { notation: 'LLVM bfloat', pattern: llvmBits(4, 'bfloat'), stated: big('bfloat16') },
  { notation: 'LLVM half', pattern: llvmBits(4), stated: big('float16') },
  { notation: 'LLVM float', pattern: llvmBits(8), stated: big('float32') },
  { notation: 'LLVM double', pattern: llvmBits(16), stated: big('float64') },
  { notation: 'LLVM x86_fp80', pattern: llvmBits(20), stated: big('x87') },
  {
    notation: 'LLVM ppc_fp128',
    pattern: llvmBits(32, 'ppc_fp128'),
    note: 'A ppc_fp128 is the sum of two doubles, of which LLVM writes the larger last.',
  },
  { notation: 'LLVM fp128', pattern: llvmBits(32), stated: big('float128') },
  { notation: 'LLVM half', pattern: '0xH([\\da-f]{4})', stated: big('float16') },
  { notation: 'LLVM bfloat', pattern: '0xR([\\da-f]{4})', stated: big('bfloat16') },
  { notation: 'LLVM x86_fp80', pattern: '0xK([\\da-f]{20})', stated: big('x87') },
  { notation: 'LLVM fp128', pattern: '0xL([\\da-f]{32})', stated: { format: 'float128', order: 'IJKLMNOPABCDEFGH' } },
  {
    notation: 'LLVM float',
    pattern: '(?<=\\bfloat )0x([\\da-f]{8}[02468ace]0{7})',
    stated: big('float64'),
    note: 'LLVM writes a float constant as the bits of the equal double.',
  },
  { notation: 'PTX float', pattern: '0f([\\da-f]{8})', stated: big('float32') },
  { notation: 'PTX double', pattern: '0d([\\da-f]{16})', stated: big('float64') },
];

const SIGN = /(?:(?<![\w)])[+-])?/.source;
const SIGNIFICAND = /0x(?=\.?[\da-f])[\da-f]{0,40}(?:\.[\da-f]{0,40})?/.source;
/** `-0x1.10b102p+4f` */
const HEX_FLOAT = `${SIGN}${SIGNIFICAND}p[+-]?\\d{1,6}[fl]?`;
const STATED = new RegExp(
  `(?<!\\w)(?:${PREFIXES.map(({ pattern }) => pattern).join('|')}|(${HEX_FLOAT}))(?!\\w)`,
  'gi',
);

/** Notations that state their own format. */
export function findStated(text: string): Claim[] {
  if (!text.includes('_') && !/0(?:x|[fd][\da-f]{8})/i.test(text)) return [];
  const claims: Claim[] = [];
  for (const match of text.matchAll(STATED)) {
    const span = { start: match.index, end: match.index + match[0].length };
    const index = match.slice(1).findIndex((digits) => digits !== undefined);
    const prefix = PREFIXES[index];
    const run = prefix ? readPrefixed(text, span, match[index + 1], prefix) : readHexFloat(match[0], span);
    // "0f" and "0d" are hex digits too.
    claims.push({ ...span, runs: [run], isShared: /^0[fd]/i.test(match[0]) });
    if (claims.length === MOST_CLAIMS) break;
  }
  return claims;
}

function readPrefixed(text: string, { end }: Span, digits: string, { notation, stated, note }: Prefix): Run {
  const builder = new RunBuilder();
  builder.addDigits(text, { start: end - digits.length, end }, 4);
  return builder.build({
    notation,
    stated,
    writing: stated && !stated.order ? 'digits' : 'bytes',
    notes: note ? [{ text: note }] : [],
  });
}

/** A hex float is a value, not bytes: it is shown in the type of its suffix, or the first that holds it exactly. */
function readHexFloat(literal: string, span: Span): Run {
  const { value } = parseNumber(literal);
  const suffix = literal.slice(-1).toLowerCase();
  const ids = { f: ['float32'], l: ['x87', 'float128'] }[suffix] ?? ['float64', 'x87', 'float128'];
  const formats = ids.map(requireFormat);
  const format = formats.find((one) => one.encode(value, 'nearest-even')?.status === 'exact') ?? formats[0];
  const { bits = 0n, status } = format.encode(value, 'nearest-even') ?? {};
  const notes: Note[] = [{ text: `A C hex float is a value, not bytes; the bytes shown are its ${format.name} code.` }];
  if (status !== 'exact') notes.push({ text: `It had to be rounded to fit ${format.name}.`, at: span.start });
  const builder = new RunBuilder();
  builder.addAll(codeToBytes(format, bits), span);
  return builder.build({ notation: 'C hex float', stated: big(format.id), notes });
}
