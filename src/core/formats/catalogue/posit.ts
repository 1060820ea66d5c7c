import {
  bitLength,
  compareMagnitudes,
  type Exact,
  exact,
  ones,
  ratio,
  roughLog2,
  shifted,
} from '../../number/exact.js';
import { roundToInteger } from '../../number/round.js';
import { type BitFieldShape, type Codec, defineFormat, type Format } from '../format.js';

export interface PositParts {
  negative: boolean;
  regimeWidth: number;
  regime: number;
  exponentWidth: number;
  exponent: number;
  fractionWidth: number;
  fraction: bigint;
}

/** A negative posit's fields are those of its two's complement. */
export function unpackPosit(bits: bigint, width: number): PositParts {
  const negative = bits >> BigInt(width - 1) === 1n;
  const body = ((negative ? -bits : bits) & ones(width - 1)).toString(2).padStart(width - 1, '0');
  const run = body.length - body.replace(/^(.)\1*/, '').length;
  const [exponent, fraction] = [body.slice(run + 1, run + 3), body.slice(run + 3)];
  return {
    negative,
    regimeWidth: Math.min(run + 1, width - 1),
    regime: body[0] === '1' ? run - 1 : -run,
    exponentWidth: exponent.length,
    exponent: Number.parseInt(exponent.padEnd(2, '0'), 2),
    fractionWidth: fraction.length,
    fraction: BigInt(`0b0${fraction}`),
  };
}

/** The code of a magnitude as if fractions of a code existed: posits round on their bits, not on their values. */
function unroundedCode(value: Exact, width: number): Exact {
  let octave = Math.floor(roughLog2(value)) - 2;
  while (compareMagnitudes(value, exact(false, 1n, octave + 1)) >= 0) octave++;
  const regime = octave >> 2;
  const regimeBits = regime >= 0 ? `${'1'.repeat(regime + 1)}0` : `${'0'.repeat(-regime)}1`;
  const head = BigInt(`0b${regimeBits}`) * 4n + BigInt(octave & 3);
  const [numerator, divisor] = ratio(shifted(value, 2, -octave));
  return { ...exact(value.negative, (head - 1n) * divisor + numerator, width - 3 - regimeBits.length), divisor };
}

function positCodec(width: number): Codec {
  const notAReal = 1n << BigInt(width - 1);
  const minimum = exact(false, 1n, -4 * (width - 2));
  const maximum = exact(false, 1n, 4 * (width - 2));
  return {
    structure: { family: 'posit' },
    width,
    precision: width - 4,
    minimum: () => minimum,

    fields(bits) {
      const { regimeWidth, exponentWidth, fractionWidth } = unpackPosit(bits, width);
      const shapes: BitFieldShape[] = [
        { name: 'sign', role: 'sign', width: 1 },
        { name: 'regime', role: 'exponent', width: regimeWidth },
        { name: 'exponent', role: 'exponent', width: exponentWidth },
        { name: 'fraction', role: 'fraction', width: fractionWidth },
      ];
      return shapes.filter((shape) => shape.width > 0);
    },

    decode(bits) {
      if (bits === 0n) return { class: 'zero', value: exact(false, 0n) };
      if (bits === notAReal) return { class: 'NaR', value: { kind: 'nan', negative: false } };
      const { negative, regime, exponent, fractionWidth, fraction } = unpackPosit(bits, width);
      const significand = (1n << BigInt(fractionWidth)) | fraction;
      return {
        class: 'normal',
        value: exact(negative, significand, 4 * regime + exponent + 1 - bitLength(significand)),
      };
    },

    encode(value, mode) {
      if (value.kind === 'infinite') return undefined;
      if (value.kind === 'nan')
        return value.signalling || value.payload ? undefined : { bits: notAReal, status: 'exact' };
      if (value.coefficient === 0n) return { bits: 0n, status: 'exact' };
      const signed = (code: bigint): bigint => BigInt.asUintN(width, value.negative ? -code : code);
      if (compareMagnitudes(value, maximum) > 0) return { bits: signed(notAReal - 1n), status: 'overflow' };
      if (compareMagnitudes(value, minimum) < 0) return { bits: signed(1n), status: 'underflow' };
      const { magnitude, isExact } = roundToInteger(unroundedCode(value, width), mode);
      return { bits: signed(magnitude), status: isExact ? 'exact' : 'rounded' };
    },
  };
}

export const POSITS: Format[] = [8, 16, 32].map((width) =>
  defineFormat(
    {
      id: `posit${width}`,
      name: `posit${width}`,
      group: 'Posits',
      usedIn: 'research hardware; the 2022 standard',
      prior: 0.00005,
      words: new RegExp(`\\b(?:soft)?posits?(?:${width})?\\b`, 'i'),
    },
    positCodec(width),
  ),
);
