import { ones } from '../../number/exact.js';
import type { BitLayout } from '../bit-layout.js';
import { defineFormat, type Format } from '../format.js';
import { layoutCodec } from '../layout-codec.js';

/** A binary format built as IEEE 754 builds its own. */
export function ieeeLayout(exponentWidth: number, fractionWidth: number): BitLayout {
  const exponent = ones(exponentWidth);
  const hasNaN = fractionWidth > 0;
  return {
    fields: [
      ['sign', 1],
      ['exponent', exponentWidth],
      ['fraction', fractionWidth],
    ],
    significand: 'hidden',
    point: fractionWidth,
    radix: 2,
    bias: 2 ** (exponentWidth - 1) - 1,
    subnormals: true,
    quietBit: hasNaN,
    specials: [
      { when: { exponent, fraction: 0n }, kind: 'infinite' },
      ...(hasNaN ? [{ when: { exponent }, kind: 'nan' } as const] : []),
    ],
  };
}

function x87Layout(paddingWidth: number): BitLayout {
  const ieee = ieeeLayout(15, 63);
  const exponent = ones(15);
  return {
    ...ieee,
    fields: [
      ['padding', paddingWidth],
      ['sign', 1],
      ['exponent', 15],
      ['integer', 1],
      ['fraction', 63],
    ],
    significand: 'plain',
    specials: [
      { when: { exponent, integer: 0n, fraction: 0n }, kind: 'nan', class: 'pseudo-infinity' },
      { when: { exponent, integer: 0n }, kind: 'nan', class: 'pseudo-NaN' },
      { when: { integer: 0n }, unless: { exponent: 0n }, kind: 'nan', class: 'unnormal' },
      ...ieee.specials,
    ],
  };
}

const group = 'IEEE 754 binary';
const x87Words = /\b(?:x87|fpu|long double|extended|80.?bits?|f(?:loat|p)80|x86_fp80|tbyte|aiff|st\(?[0-7])\b/i;

const x87 = (id: string, name: string, usedIn: string, prior: number, paddingWidth: number): Format =>
  defineFormat({ id, name, group, usedIn, prior, words: x87Words }, layoutCodec(x87Layout(paddingWidth)));

export const FLOAT32 = defineFormat(
  {
    id: 'float32',
    name: 'float32',
    group,
    usedIn: 'C float, PLC REAL, most sensors',
    prior: 0.52,
    words: /\b(?:f(?:loat|p)?_?32(?:_t)?|binary32|single|float|real|intBitsToFloat|ToSingle|movss)\b/i,
  },
  layoutCodec(ieeeLayout(8, 23)),
);

export const FLOAT64 = defineFormat(
  {
    id: 'float64',
    name: 'float64',
    group,
    usedIn: 'C double, JavaScript numbers, LREAL',
    prior: 0.2,
    words: /\b(?:f(?:loat|p)?_?64(?:_t)?|binary64|(?<!long )doubles?|lreal|longBitsToDouble|ToDouble|movsd)\b/i,
  },
  layoutCodec(ieeeLayout(11, 52)),
);

export const IEEE_BINARY: Format[] = [
  defineFormat(
    {
      id: 'float16',
      name: 'float16',
      group,
      usedIn: 'half precision: GPUs, images, CBOR',
      prior: 0.04,
      words: /\b_*(?:f(?:loat|p)?_?16(?:_t)?|binary16|half|halves|16.?bits? float\w*)\b/i,
    },
    layoutCodec(ieeeLayout(5, 10)),
  ),
  FLOAT32,
  FLOAT64,
  defineFormat(
    {
      id: 'float128',
      name: 'float128',
      group,
      usedIn: 'quad precision, long double on ARM64',
      prior: 0.008,
      words: /\b_*(?:f(?:loat|p)?_?128|binary128|(?<!\.)quad(?:ruple)?|long double)\b/i,
    },
    layoutCodec(ieeeLayout(15, 112)),
  ),
  x87('x87', 'x87 80-bit', 'x86 long double, Delphi Extended, AIFF', 0.025, 0),
  x87('x87-96', 'x87 in 12 bytes', 'long double on 32-bit x86', 0.002, 16),
  x87('x87-128', 'x87 in 16 bytes', 'long double on x86-64', 0.004, 48),
];
