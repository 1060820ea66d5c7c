import { compareMagnitudes, type Exact, exact, type NotANumber, ones, shifted, subtract } from '../number/exact.js';
import {
  type GridPoint,
  overflowsOutward,
  type Rounding,
  roundsOutward,
  roundToGrid,
  towardExponent,
} from '../number/round.js';
import {
  type BitLayout,
  findSpecial,
  hidesBit,
  isTwosComplement,
  packBits,
  precisionOf,
  unpackBits,
  widthOf,
} from './bit-layout.js';
import { type Codec, type Encoded, statusOf } from './format.js';

/** Rounds values to the codes of a layout. Its limits are worked out from the fields and the special codes. */
export function layoutEncoder(layout: BitLayout): Pick<Codec, 'encode' | 'minimum'> {
  const { radix, bias, point, tens = 0, specials } = layout;
  const precision = precisionOf(layout);
  const fractionWidth = widthOf(layout, 'fraction');
  const leadingBit = 1n << BigInt(precision - 1);
  const { lowest, highest } = exponentRange(layout);
  const underflowsAbruptly = hidesBit(layout) && !layout.subnormals;
  const hasSpecialFractions = specials.some(({ when }) => when.fraction);

  function toBits(negative: boolean, { significand, exponent }: GridPoint): bigint {
    const isSubnormal = layout.subnormals && significand < leadingBit;
    return packBits(layout, {
      sign: BigInt(negative),
      exponent: isSubnormal ? 0n : BigInt(exponent + bias),
      integer: significand >> BigInt(fractionWidth),
      fraction: negative && isTwosComplement(layout) ? -significand : significand,
    });
  }

  const isSpecial = (bits: bigint): boolean => findSpecial(layout, unpackBits(layout, bits)) !== undefined;

  const valueAt = (negative: boolean, { significand, exponent }: GridPoint): Exact =>
    shifted(exact(negative, significand, -point, tens), radix, exponent);

  const fullSignificand = (negative: boolean): bigint => ones(precision) + BigInt(negative && isTwosComplement(layout));

  /** Special codes may take the top few significands of an exponent. */
  function largestSignificand(negative: boolean, exponent: number): bigint {
    let significand = fullSignificand(negative);
    while (hasSpecialFractions && isSpecial(toBits(negative, { significand, exponent }))) significand--;
    return significand;
  }

  function largest(negative: boolean): GridPoint {
    if (highest < lowest) return { significand: leadingBit - 1n, exponent: lowest };
    return { significand: largestSignificand(negative, highest), exponent: highest };
  }

  function smallestNormal(negative: boolean): GridPoint {
    if (point === 0) return { significand: 1n, exponent: lowest };
    const plain = { significand: (2n * leadingBit) / BigInt(radix), exponent: lowest };
    const isTaken = (negative && isTwosComplement(layout)) || isSpecial(toBits(negative, plain));
    return isTaken ? { ...plain, significand: plain.significand + 1n } : plain;
  }

  function zero(negative: boolean, preferredExponent: number): bigint | undefined {
    const special = specials.find(({ kind }) => kind === 'zero');
    if (special) return packBits(layout, special.when);
    if (underflowsAbruptly) return undefined;
    const exponent = radix === 10 ? Math.max(lowest, Math.min(0, preferredExponent)) : -bias;
    const signed = toBits(negative, { significand: 0n, exponent });
    return isSpecial(signed) ? 0n : signed;
  }

  function infinity(negative: boolean): bigint | undefined {
    const special = specials.find((one) => one.kind === 'infinite' && (one.negative ?? negative) === negative);
    return special && packBits(layout, { sign: BigInt(negative), integer: 1n, ...special.when });
  }

  function notANumber({ negative, signalling, payload = 0n }: NotANumber): bigint | undefined {
    // Where no code is called NaN, the format's own mark for "no number" serves.
    const nans = specials.filter(({ kind }) => kind === 'nan');
    const special = nans.find((one) => !one.class) ?? nans[0];
    const parts = { sign: BigInt(negative), integer: 1n, ...special?.when };
    if (!layout.quietBit) return special && !signalling && !payload ? packBits(layout, parts) : undefined;
    const quietBit = 1n << BigInt(fractionWidth - 1);
    const rest = signalling ? payload || 1n : payload;
    return rest < quietBit ? packBits(layout, { ...parts, fraction: signalling ? rest : quietBit | rest }) : undefined;
  }

  const withStatus = (bits: bigint | undefined, status: Encoded['status']): Encoded | undefined =>
    bits === undefined ? undefined : { bits, status };

  const [minimum, negativeMinimum] = [false, true].map((negative) => valueAt(false, smallestNormal(negative)));

  function encodeFinite(value: Exact, mode: Rounding): Encoded | undefined {
    const { negative } = value;
    if (value.coefficient === 0n) return withStatus(zero(negative, value.tens), 'exact');
    if (negative && layout.significand !== 'signed' && widthOf(layout, 'sign') === 0) return undefined;

    const least = negative ? negativeMinimum : minimum;
    const isTiny = compareMagnitudes(value, least) < 0;
    if (isTiny && underflowsAbruptly) {
      const pastMidpoint = subtract({ ...shifted(value, 2, 1), negative: false }, least);
      const side = pastMidpoint.negative ? -1n : pastMidpoint.coefficient;
      const outward = roundsOutward(mode, negative, side, false);
      return withStatus(outward ? toBits(negative, smallestNormal(negative)) : zero(negative, 0), 'underflow');
    }

    const grid = {
      radix,
      lowestExponent: lowest,
      largestSignificand: (exponent: number): bigint =>
        exponent < highest ? largestSignificand(negative, exponent) : fullSignificand(negative),
    };
    const rounded = roundToGrid({ ...value, twos: value.twos + point, tens: value.tens - tens }, grid, mode);
    if (rounded.significand === 0n) return withStatus(zero(negative, 0), 'underflow');
    if (rounded.exponent > Math.max(lowest, highest) || isSpecial(toBits(negative, rounded))) {
      const bits = overflowsOutward(mode, negative) ? infinity(negative) : toBits(negative, largest(negative));
      return withStatus(bits, 'overflow');
    }
    const kept = radix === 10 && rounded.isExact ? towardExponent(rounded, Math.min(highest, value.tens)) : rounded;
    return { bits: toBits(negative, kept), status: statusOf(rounded.isExact, isTiny) };
  }

  return {
    minimum: () => minimum,
    encode(value, mode) {
      if (value.kind === 'finite') return encodeFinite(value, mode);
      return withStatus(value.kind === 'nan' ? notANumber(value) : infinity(value.negative), 'exact');
    },
  };
}

/** The exponents of ordinary codes, bias taken off. */
export function exponentRange(layout: BitLayout): { lowest: number; highest: number } {
  const width = widthOf(layout, 'exponent');
  const first = layout.signedExponent ? -(2 ** (width - 1)) : 0;
  const last = first + 2 ** width - 1;
  const isReserved = (field: number): boolean =>
    layout.specials.some(
      ({ when }) =>
        when.exponent === BigInt.asUintN(width, BigInt(field)) &&
        (when.fraction === undefined || widthOf(layout, 'fraction') === 0),
    );
  return {
    lowest: first + Number(layout.subnormals || isReserved(first)) - layout.bias,
    highest: last - Number(isReserved(last)) - layout.bias,
  };
}
