// Follows constants through registers, from top to bottom. Branches are not followed.
import type { Span } from '../run.js';
import { type Constant, constantAt, floatAt, type Size } from './constants.js';
import { floatSizeOf, KEEPS_FIRST, STEPS, type Step, TAKES_CONSTANT } from './instructions.js';
import { integerOf, type Operand, type Statement } from './statements.js';

/** What one instruction left in a register, as 64 bits. */
interface Value {
  bits: bigint;
  places: Span[];
  isPartial?: boolean;
  /** A later instruction built on it. */
  isExtended?: boolean;
  isUsed?: boolean;
  isAddress?: boolean;
  /** The size of the float instruction that read it. */
  floatSize?: Size;
}

/** Peripherals and heaps lie together: a word that shares all higher bits with an address is one too. */
const BITS_OF_A_REGION = 20n;
const RESULT_REGISTERS = ['rax', 'r0', 'x0', 'a0', 'v0', '2', 'r3', '3'];
const STORES_WORD = /^(?:sw|str)$/;
const ZERO_REGISTER = /^(?:[wx]zr|zero)$/;
const AT_AND_T = /%(?:[re]?(?:[a-d]x|[sd]i|[sbi]p)|r\d\d?d|[xyz]mm)|^%r\d\d?$/;
/** `r0` in `[r0, #4]`, `a0` in `8(a0)` */
const BASE = /[[(][%$]?(\w+)/;
/** `#1.50000000`, `#-7.5e+00` */
const FLOAT_IMMEDIATE = /^#?-?\d+\.\d+(?:e[+-]?\d+)?$/;

/** One name for a register and its lower half. */
const registerOf = (text: string): string =>
  text
    .replace(/^[%$]/, '')
    .replace(/^w(?=\d)/, 'x')
    .replace(/^e(?=..$)/, 'r');

/** With the destination first. */
function operandsOf({ mnemonic, operands }: Statement): Operand[] {
  const isAtAndT =
    /^(?:mov|cmp)/.test(mnemonic) &&
    (/^\$/.test(operands[0]?.text) || operands.some(({ text }) => AT_AND_T.test(text)));
  return isAtAndT && mnemonic !== 'move' ? operands.toReversed() : operands;
}

function immediateOf(operand: Operand | undefined, { hasGutter }: Statement): bigint | undefined {
  // Debuggers write hex bare, and no decimal number of these lengths is a float.
  if (hasGutter && operand && /^(?:\d{8}){1,2}$/.test(operand.text)) return BigInt(`0x${operand.text}`);
  return operand && integerOf(operand);
}

/** `lui` takes 16 bits on MIPS and 20 on RISC-V, where 16 would leave the exponent of a float nearly empty. */
function stepOf({ mnemonic, operands }: Statement): Step | undefined {
  const isWide = mnemonic === 'lui' && operands[1] && (integerOf(operands[1]) ?? 0n) > 0xffffn;
  return STEPS.get(isWide || (mnemonic === 'lui' && isRiscV(operands)) ? 'lui20' : mnemonic);
}

/** MIPS has `$` before a register, or names that RISC-V shares. There a small number settles nothing. */
const isRiscV = ([register, immediate]: Operand[]): boolean =>
  !register?.text.startsWith('$') && /^\d+$/.test(immediate?.text);

const byteOf = (bits: bigint, index: number): bigint => (bits >> BigInt(8 * index)) & 0xffn;

/** The value that an instruction builds, if its operands are known. */
function built(statement: Statement, operands: Operand[], registers: Map<string, Value>): Value | undefined {
  const step = stepOf(statement);
  if (!step || operands.length < 2) return undefined;
  const hasSource = step.from === 'source' && operands.length > 2;
  const [place, after] = operands.slice(hasSource ? 2 : 1);
  let immediate = immediateOf(place, statement);
  if (immediate === undefined) return undefined;
  const source = registerOf(operands[hasSource ? 1 : 0].text);
  const earlier = step.from && registers.get(source);
  if (step.from === 'source' && !earlier && !ZERO_REGISTER.test(source)) return undefined;

  let shift = BigInt(/^(?:lsl ?)?#?(0x[\da-f]{1,2}|\d\d?)$/.exec(after?.text)?.[1] ?? 0) & 63n;
  if (/^#\d/.test(after?.text) && /^(?:mov|mvn|orr)$/.test(statement.mnemonic)) {
    // ARM's `#164, #28` is a rotation to the right.
    immediate = BigInt.asUintN(32, ((immediate << 32n) | immediate) >> shift);
    shift = 0n;
  }
  if (step.isShift) immediate &= 63n;
  const isNarrow = /^w\d/.test(operands[0].text);
  const bits = BigInt.asIntN(isNarrow ? 32 : 64, step.apply(immediate, earlier?.bits ?? 0n, shift));

  // A byte is written where it was last changed. A carry changes no place.
  const moved = step.isShift ? Number(immediate >> 3n) : 0;
  const own = step.apply(immediate < 0n ? BigInt.asUintN(12, immediate) : immediate, 0n, shift);
  const places = Array.from({ length: 8 }, (_, index) =>
    earlier && byteOf(own, index) === 0n ? earlier.places[Math.max(0, index - moved)] : place,
  );
  if (earlier) earlier.isExtended = true;
  return { bits, places, isPartial: earlier ? earlier.isPartial : step.from === 'destination' };
}

/** Notes what an instruction that builds nothing does with the registers. */
function use(statement: Statement, operands: Operand[], registers: Map<string, Value>): void {
  const { mnemonic } = statement;
  const writesFirst = !KEEPS_FIRST.test(mnemonic);
  const floatSize = floatSizeOf(statement);
  for (const [index, { text }] of operands.entries()) {
    const base = registers.get(registerOf(BASE.exec(text)?.[1] ?? ''));
    if (base) base.isAddress = true;
    // On PowerPC a bare number may be a register, a float register or an immediate.
    if (/^\d/.test(text) && (index > 0 || /^(?:f|lf|stf)/.test(mnemonic))) continue;
    const value = registers.get(registerOf(text));
    if (index === 0 && writesFirst) continue;
    if (value) Object.assign(value, { isUsed: true }, floatSize && { floatSize });
  }
  if (!writesFirst || operands.length === 0 || /^lf/.test(mnemonic)) return;
  const copied = /^(?:mov[elq]?|mv|mr)$/.test(mnemonic) && registers.get(registerOf(operands[1]?.text ?? ''));
  if (copied) registers.set(registerOf(operands[0].text), copied);
  else registers.delete(registerOf(operands[0].text));
}

/** On MIPS, the instruction after a call runs before it. */
const followsCall = (statements: Statement[], index: number): boolean =>
  /^(?:call[lq]?|blx?|bctrl)$/.test(statements[index - 1]?.mnemonic) || /^jalr?$/.test(statements[index - 2]?.mnemonic);

function constantOf({ bits, places, isPartial, floatSize }: Value): Constant {
  const size = bits >= -(2n ** 31n) && bits < 2n ** 32n ? 4 : 8;
  return { bits: BigInt.asUintN(8 * size, bits), size, places, isPartial, isStated: floatSize === size };
}

/** The constants that instructions hold or build, in order, without addresses. */
export function immediatesOf(statements: Statement[]): Constant[] {
  const registers = new Map<string, Value>();
  const values: Value[] = [];
  for (const [index, statement] of statements.entries()) {
    if (statement.startsFunction) registers.clear();
    if (followsCall(statements, index)) for (const name of RESULT_REGISTERS) registers.delete(name);
    if (statement.kind !== 'instruction' || statement.mnemonic.startsWith('nop')) continue;
    const operands = operandsOf(statement);
    const last = operands.at(-1);
    const value = built(statement, operands, registers);
    use(statement, value ? operands.slice(0, 1) : operands, registers);
    if (value) {
      registers.set(registerOf(operands[0].text), value);
      values.push(value);
    } else if (last && TAKES_CONSTANT.test(statement.mnemonic)) {
      const bits = immediateOf(last, statement);
      if (bits !== undefined) values.push({ ...constantAt(bits, 8, last), bits: BigInt.asIntN(64, bits) });
    } else if (last && STORES_WORD.test(statement.mnemonic) && ZERO_REGISTER.test(registerOf(operands[0].text))) {
      // It may be the low half of a double.
      values.push(constantAt(0n, 4, operands[0]));
    } else if (last && FLOAT_IMMEDIATE.test(last.text)) {
      const floatSize = floatSizeOf(statement);
      if (floatSize) values.push({ ...floatAt(Number(last.text.replace('#', '')), floatSize, last), floatSize });
    }
  }
  const regionOf = ({ bits }: Value): bigint => bits >> BITS_OF_A_REGION;
  const regions = new Set(values.filter(({ isAddress }) => isAddress).map(regionOf));
  return values
    .filter((value) => (value.isUsed || !value.isExtended) && (value.floatSize || !regions.has(regionOf(value))))
    .map(constantOf);
}
