// The instructions that put a constant together, and those that show it to be a float.
import type { Size } from './constants.js';
import type { Statement } from './statements.js';

export interface Step {
  /** Where the earlier bits come from: the destination itself, or the operand after it. */
  from?: 'destination' | 'source';
  /** `shift` is the `lsl 16` or other number after the immediate, or 0. */
  apply: (immediate: bigint, earlier: bigint, shift: bigint) => bigint;
  /** It moves the earlier bits up by as many as its immediate says. */
  isShift?: boolean;
}

const word = (bits: bigint): bigint => BigInt.asIntN(32, bits);
const half = (bits: bigint): bigint => BigInt.asUintN(16, bits);
const inserted = (immediate: bigint, earlier: bigint, shift: bigint): bigint =>
  (earlier & ~(0xffffn << shift)) | (half(immediate) << shift);

const table = <Value>(rows: [string, Value][]): Map<string, Value> =>
  new Map(rows.flatMap(([names, value]) => names.split(' ').map((name) => [name, value] as const)));

export const STEPS = table<Step>([
  ['mov movl movq movabs movabsq movs movw movz movi li ldr', { apply: (bits, _, shift) => bits << shift }],
  ['mvn movn', { apply: (bits, _, shift) => ~(bits << shift) }],
  ['lis lui', { apply: (bits) => word(bits << 16n) }],
  ['lui20 lu12i', { apply: (bits) => word(bits << 12n) }],
  ['movk', { from: 'destination', apply: inserted }],
  ['movt', { from: 'destination', apply: (bits, earlier) => word(inserted(bits, earlier, 16n)) }],
  ['ori orr', { from: 'source', apply: (bits, earlier) => earlier | bits }],
  ['oris', { from: 'source', apply: (bits, earlier) => earlier | (half(bits) << 16n) }],
  ['addi addiu daddiu', { from: 'source', apply: (bits, earlier) => earlier + BigInt.asIntN(16, bits) }],
  ['addiw', { from: 'source', apply: (bits, earlier) => word(earlier + bits) }],
  ['addis', { from: 'source', apply: (bits, earlier) => earlier + word(bits << 16n) }],
  ['sll slli sldi dsll lsl lsls rldicr', { from: 'source', isShift: true, apply: (by, earlier) => earlier << by }],
  ['dsll32', { from: 'source', isShift: true, apply: (by, earlier) => earlier << (by + 32n) }],
  [
    'rldic',
    {
      from: 'source',
      isShift: true,
      apply: (by, earlier, cleared) => BigInt.asUintN(64 - Number(cleared), earlier << by),
    },
  ],
]);

/** Their immediate is a whole constant, and goes into no register. */
export const TAKES_CONSTANT = /^(?:push|cmp)[lq]?$/;
/** Their first operand is read, not written. */
export const KEEPS_FIRST = /^(?:st|s[wdhb]c?1?$|push|cmp|test|tst|d?mth?c1|mt|b|cb|j)/;

const X86_ARITHMETIC = 'v?(?:mov|add|sub|mul|div|min|max|u?comi)';
/** Each is tried on an instruction and its operands: `vldr d0,.lcpi0_0`. */
const FLOAT_INSTRUCTIONS: [Size, string[]][] = [
  [
    4,
    [
      `${X86_ARITHMETIC}ss `,
      'v?movd .*xmm',
      'f(?:ld|add|sub|mul|div)(?:s | dword)',
      '(?:fmov|vmov|v?ldr)(?:\\.f?32)? s\\d',
      '(?:lfs|flw|lwc1|mtc1|l\\.s|fmv\\.[ws]\\.x) ',
    ],
  ],
  [
    8,
    [
      `${X86_ARITHMETIC}sd .*xmm`,
      'v?movq .*xmm',
      'f(?:ld|add|sub|mul|div)(?:l | qword)',
      '(?:fmov|vmov|v?ldr)(?:\\.f?64)? d\\d',
      '(?:lfd|ldc1|dmtc1|mthc1|l\\.d|fmv\\.d\\.x) |fld f[ast]?\\d',
    ],
  ],
];
const FLOAT_PATTERNS = FLOAT_INSTRUCTIONS.map(
  ([size, forms]) => [size, new RegExp(`^(?:${forms.join('|')})`)] as const,
);

/** The size of the float that an instruction works on. */
export function floatSizeOf({ mnemonic, operands }: Statement): Size | undefined {
  const written = `${mnemonic} ${operands.map(({ text }) => text).join()}`;
  return FLOAT_PATTERNS.find(([, pattern]) => pattern.test(written))?.[0];
}
