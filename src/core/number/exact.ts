/** ±coefficient × 2^twos × 10^tens ÷ divisor. `tens` also records trailing zeros, which decimal formats keep. */
export interface Exact {
  kind: 'finite';
  negative: boolean;
  coefficient: bigint;
  twos: number;
  tens: number;
  divisor: bigint;
}

export interface NotANumber {
  kind: 'nan';
  negative: boolean;
  signalling?: boolean;
  payload?: bigint;
}

export type Value = Exact | NotANumber | { kind: 'infinite'; negative: boolean };

export type Radix = 2 | 10 | 16;

export function exact(negative: boolean, coefficient: bigint, twos = 0, tens = 0): Exact {
  return { kind: 'finite', negative, coefficient, twos, tens, divisor: 1n };
}

export const fromInteger = (integer: bigint): Exact => exact(integer < 0n, integer < 0n ? -integer : integer);

export const ones = (count: number): bigint => (1n << BigInt(count)) - 1n;

/** Printing one value asks for the same few powers again and again, and large ones are dear. */
const recentPowers = new Map<number, bigint>();

export function powerOfTen(exponent: number): bigint {
  let power = recentPowers.get(exponent);
  if (power === undefined) {
    if (recentPowers.size > 512) recentPowers.clear();
    power = 10n ** BigInt(exponent);
    recentPowers.set(exponent, power);
  }
  return power;
}

export function bitLength(integer: bigint): number {
  if (integer <= 0xffffffffn) return 32 - Math.clz32(Number(integer));
  const hex = integer.toString(16);
  return hex.length * 4 - (Math.clz32(Number.parseInt(hex[0], 16)) - 28);
}

/** The value times radix^exponent. */
export function shifted(value: Exact, radix: Radix, exponent: number): Exact {
  if (radix === 10) return { ...value, tens: value.tens + exponent };
  return { ...value, twos: value.twos + exponent * Math.log2(radix) };
}

/** The magnitude as numerator and denominator. */
export function ratio({ coefficient, twos, tens, divisor }: Exact): [bigint, bigint] {
  const numerator = tens > 0 ? coefficient * powerOfTen(tens) : coefficient;
  const denominator = tens < 0 ? divisor * powerOfTen(-tens) : divisor;
  return twos >= 0 ? [numerator << BigInt(twos), denominator] : [numerator, denominator << BigInt(-twos)];
}

/** The base-2 logarithm of a magnitude other than zero, give or take one. */
export function roughLog2({ coefficient, twos, tens, divisor }: Exact): number {
  return bitLength(coefficient) - bitLength(divisor) + twos + tens * Math.log2(10);
}

export function subtract(left: Exact, right: Exact): Exact {
  const twos = Math.min(left.twos, right.twos);
  const tens = Math.min(left.tens, right.tens);
  const aligned = (value: Exact): bigint =>
    ((value.negative ? -value.coefficient : value.coefficient) * powerOfTen(value.tens - tens)) <<
    BigInt(value.twos - twos);
  const difference = aligned(left) * right.divisor - aligned(right) * left.divisor;
  return { ...fromInteger(difference), twos, tens, divisor: left.divisor * right.divisor };
}

export const add = (left: Exact, right: Exact): Exact => subtract(left, { ...right, negative: !right.negative });

export function multiply(left: Exact, right: Exact): Exact {
  return {
    kind: 'finite',
    negative: left.negative !== right.negative,
    coefficient: left.coefficient * right.coefficient,
    twos: left.twos + right.twos,
    tens: left.tens + right.tens,
    divisor: left.divisor * right.divisor,
  };
}

export function divide(left: Exact, right: Exact): Exact {
  const { coefficient, divisor, twos, tens } = right;
  return multiply(left, { ...right, coefficient: divisor, divisor: coefficient, twos: -twos, tens: -tens });
}

export function compareMagnitudes(left: Exact, right: Exact): -1 | 0 | 1 {
  const difference = subtract({ ...left, negative: false }, { ...right, negative: false });
  if (difference.coefficient === 0n) return 0;
  return difference.negative ? -1 : 1;
}

/** A host number near the value: good for weighing and plotting, never for showing. */
export function toHostNumber(value: Value): number {
  if (value.kind === 'nan') return Number.NaN;
  const sign = value.negative ? -1 : 1;
  if (value.kind === 'infinite') return sign * Number.POSITIVE_INFINITY;
  if (value.coefficient === 0n) return sign * 0;
  return timesPowerOfTwo((sign * Number(`${value.coefficient}e${value.tens}`)) / Number(value.divisor), value.twos);
}

/** In two steps, since the power alone may be out of a double's range where the product is not. */
export const timesPowerOfTwo = (number: number, exponent: number): number =>
  number * 2 ** Math.floor(exponent / 2) * 2 ** Math.ceil(exponent / 2);
