import type { BitLayout, Special } from '../bit-layout.js';
import { type Description, defineFormat, type Format } from '../format.js';
import { layoutCodec } from '../layout-codec.js';
import { ieeeLayout } from './ieee.js';

const group = 'Machine learning';

function define(id: string, usedIn: string, layout: BitLayout, more: Partial<Description> = {}): Format {
  const words = new RegExp(`(?<![a-z])${id.replace(/fn$/, '(?:fn)?')}(?![a-z\\d])`, 'i');
  return defineFormat({ id, name: id, group, usedIn, prior: 0.0001, words, ...more }, layoutCodec(layout));
}

/** Without infinities, the highest exponent holds numbers too. */
const finite = (exponentWidth: number, fractionWidth: number, ...specials: Special[]): BitLayout => ({
  ...ieeeLayout(exponentWidth, fractionWidth),
  quietBit: false,
  specials,
});

/** "fnuz": finite, and the code of −0 is the one NaN. */
const fnuz = (exponentWidth: number, fractionWidth: number): BitLayout => ({
  ...finite(exponentWidth, fractionWidth, { when: { sign: 1n, exponent: 0n, fraction: 0n }, kind: 'nan' }),
  bias: 2 ** (exponentWidth - 1),
});

export const MACHINE_LEARNING: Format[] = [
  define('bfloat16', 'neural networks; the top half of a float32', ieeeLayout(8, 7), {
    prior: 0.02,
    words: /\b_*(?:bf(?:loat)?_?16(?:_t)?|bfloat|brain float\w*)\b/i,
  }),
  define('tf32', 'NVIDIA tensor cores', ieeeLayout(8, 10), { lowPadding: 13 }),
  define(
    'e4m3fn',
    'FP8 weights and activations',
    finite(4, 3, { when: { exponent: 15n, fraction: 7n }, kind: 'nan' }),
    {
      prior: 0.002,
      words: /(?<![a-z])(?:e4m3(?:fn)?|fp8(?!.?e5)|float8(?!.?e5))(?![a-z\d])/i,
    },
  ),
  define('e5m2', 'FP8 gradients', ieeeLayout(5, 2), { prior: 0.001 }),
  define('e4m3fnuz', 'FP8 on AMD and Graphcore', fnuz(4, 3)),
  define('e5m2fnuz', 'FP8 gradients on AMD and Graphcore', fnuz(5, 2)),
  define('e8m0', 'the shared scale of MX blocks', {
    fields: [['exponent', 8]],
    significand: 'hidden',
    point: 0,
    radix: 2,
    bias: 127,
    specials: [{ when: { exponent: 255n }, kind: 'nan' }],
  }),
  define('e2m3', 'MXFP6', finite(2, 3)),
  define('e3m2', 'MXFP6, wider range', finite(3, 2)),
  define('e2m1', 'MXFP4, NVFP4', finite(2, 1)),
];

/** Any other `eXmY`, with infinities and NaNs as in IEEE 754. */
export const genericFormat = (exponentWidth: number, fractionWidth: number): Format =>
  define(`e${exponentWidth}m${fractionWidth}`, 'a layout of your own', ieeeLayout(exponentWidth, fractionWidth));
