import { exact, ones, powerOfTen } from '../../number/exact.js';
import { type GridPoint, overflowsOutward, roundToGrid, towardExponent } from '../../number/round.js';
import { type BitFieldShape, type Codec, defineFormat, type Format, nanClass, statusOf } from '../format.js';
import { fromDeclets, toDeclets } from './declets.js';

/** The five bits after the sign. */
const INFINITY = 0b11110n;
const NAN = 0b11111n;

function decimalCodec(width: number, encoding: 'bid' | 'dpd'): Codec {
  const digits = (9 * width) / 32 - 2;
  const trailingWidth = (15 * width) / 16 - 10;
  const continuationWidth = width / 16 + 4;
  const exponentCount = 3 * 2 ** continuationWidth;
  const bias = exponentCount / 2 + digits - 2;
  const highest = exponentCount - 1 - bias;
  const [trailing, continuation, leadShift] = [trailingWidth, continuationWidth, width - 6].map(BigInt);
  const largest = powerOfTen(digits) - 1n;
  const leadingDigitUnit = powerOfTen(digits - 1);
  const isDense = encoding === 'dpd';

  const leadOf = (bits: bigint): bigint => (bits >> leadShift) & 31n;
  const hasLargeLead = (bits: bigint): boolean => leadOf(bits) >> 3n === 3n;
  const binaryWidth = (bits: bigint): number => trailingWidth + (hasLargeLead(bits) ? 1 : 3);

  function unpack(bits: bigint): GridPoint {
    if (isDense) {
      const lead = leadOf(bits);
      const [high, digit] = hasLargeLead(bits) ? [(lead >> 1n) & 3n, 8n + (lead & 1n)] : [lead >> 3n, lead & 7n];
      return {
        significand: digit * leadingDigitUnit + fromDeclets(bits & ones(trailingWidth)),
        exponent: Number((high << continuation) | ((bits >> trailing) & ones(continuationWidth))) - bias,
      };
    }
    const significand = (bits & ones(binaryWidth(bits))) | (hasLargeLead(bits) ? 8n << trailing : 0n);
    const exponent = Number((bits >> BigInt(binaryWidth(bits))) & ones(continuationWidth + 2)) - bias;
    // IEEE 754 reads a coefficient with too many digits as zero.
    return { significand: significand > largest ? 0n : significand, exponent };
  }

  function pack({ significand, exponent }: GridPoint): bigint {
    const field = BigInt(exponent + bias);
    if (isDense) {
      const [digit, high] = [significand / leadingDigitUnit, field >> continuation];
      const lead = digit < 8n ? (high << 3n) | digit : 24n | (high << 1n) | (digit & 1n);
      const rest = toDeclets(significand % leadingDigitUnit);
      return (lead << leadShift) | ((field & ones(continuationWidth)) << trailing) | rest;
    }
    if (significand < 8n << trailing) return (field << (trailing + 3n)) | significand;
    return (24n << leadShift) | (field << (trailing + 1n)) | (significand & ones(trailingWidth + 1));
  }

  return {
    structure: { family: 'decimal', encoding, bias },
    width,
    precision: Math.floor(digits * Math.log2(10)),
    minimum: () => exact(false, 1n, 0, digits - 1 - bias),

    fields(bits) {
      const sign: BitFieldShape = { name: 'sign', role: 'sign', width: 1 };
      if (isDense || leadOf(bits) >= INFINITY) {
        return [
          sign,
          { name: 'combination', role: 'exponent', width: 5 },
          { name: 'exponent', role: 'exponent', width: continuationWidth },
          { name: 'coefficient', role: 'fraction', width: trailingWidth },
        ];
      }
      return [
        sign,
        ...(hasLargeLead(bits) ? [{ name: 'marker', role: 'padding', width: 2 } as const] : []),
        { name: 'exponent', role: 'exponent', width: continuationWidth + 2 },
        { name: 'coefficient', role: 'fraction', width: binaryWidth(bits) },
      ];
    },

    decode(bits) {
      const negative = bits >> BigInt(width - 1) === 1n;
      if (leadOf(bits) === INFINITY) return { class: 'infinity', value: { kind: 'infinite', negative } };
      if (leadOf(bits) === NAN) {
        const signalling = ((bits >> (leadShift - 1n)) & 1n) === 1n;
        const stored = bits & ones(trailingWidth);
        const payload = isDense ? fromDeclets(stored) : stored < leadingDigitUnit ? stored : 0n;
        return { class: nanClass(signalling), value: { kind: 'nan', negative, signalling, payload } };
      }
      const { significand, exponent } = unpack(bits);
      const isSubnormal = String(significand).length + exponent + bias < digits;
      const nonZeroClass = isSubnormal ? 'subnormal' : 'normal';
      return { class: significand === 0n ? 'zero' : nonZeroClass, value: exact(negative, significand, 0, exponent) };
    },

    encode(value, mode) {
      const sign = BigInt(value.negative) << BigInt(width - 1);
      const infinity = sign | (INFINITY << leadShift);
      if (value.kind === 'infinite') return { bits: infinity, status: 'exact' };
      if (value.kind === 'nan') {
        const { signalling = false, payload = 0n } = value;
        if (payload >= leadingDigitUnit) return undefined;
        const marks = (NAN << leadShift) | (BigInt(signalling) << (leadShift - 1n));
        return { bits: sign | marks | (isDense ? toDeclets(payload) : payload), status: 'exact' };
      }
      const rounded = roundToGrid(value, { radix: 10, lowestExponent: -bias, largestSignificand: () => largest }, mode);
      if (rounded.exponent > highest) {
        const clamped = sign | pack({ significand: largest, exponent: highest });
        return { bits: overflowsOutward(mode, value.negative) ? infinity : clamped, status: 'overflow' };
      }
      const kept = rounded.isExact ? towardExponent(rounded, Math.min(highest, value.tens)) : rounded;
      return { bits: sign | pack(kept), status: statusOf(rounded.isExact, rounded.significand < leadingDigitUnit) };
    },
  };
}

const USED_IN = { bid: 'GCC on x86, Intel, MongoDB', dpd: 'IBM POWER and Z, Db2 DECFLOAT' };

export const DECIMALS: Format[] = [32, 64, 128].flatMap((width) =>
  (['bid', 'dpd'] as const).map((encoding) =>
    defineFormat(
      {
        id: `decimal${width}-${encoding}`,
        name: `decimal${width} ${encoding.toUpperCase()}`,
        group: 'IEEE 754 decimal',
        usedIn: USED_IN[encoding],
        prior: 0.0002,
        words: new RegExp(`\\b(?:_?decimal${width}|decfloat|${encoding})\\b`, 'i'),
      },
      decimalCodec(width, encoding),
    ),
  ),
);
