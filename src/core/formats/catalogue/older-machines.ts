import type { BitLayout, BitPart, Special } from '../bit-layout.js';
import { type Description, defineFormat, type Format } from '../format.js';
import { layoutCodec } from '../layout-codec.js';

const ZERO_EXPONENT_IS_ZERO: Special = { when: { exponent: 0n }, kind: 'zero' };

const fields = (widths: Partial<Record<BitPart, number>>): BitLayout['fields'] =>
  Object.entries(widths) as BitLayout['fields'];

const ibm = (fraction: number): BitLayout => ({
  fields: fields({ sign: 1, exponent: 7, fraction }),
  significand: 'plain',
  point: fraction,
  radix: 16,
  bias: 64,
  specials: [],
});

const vax = (exponent: number, fraction: number): BitLayout => ({
  fields: fields({ sign: 1, exponent, fraction }),
  significand: 'hidden',
  point: fraction + 1,
  radix: 2,
  bias: 2 ** (exponent - 1),
  specials: [{ when: { sign: 1n, exponent: 0n }, kind: 'nan', class: 'reserved operand' }, ZERO_EXPONENT_IS_ZERO],
});

const mbf = (fraction: number): BitLayout => ({
  ...vax(8, fraction),
  fields: fields({ exponent: 8, sign: 1, fraction }),
  specials: [ZERO_EXPONENT_IS_ZERO],
});

const real48: BitLayout = {
  fields: fields({ sign: 1, fraction: 39, exponent: 8 }),
  significand: 'hidden',
  point: 39,
  radix: 2,
  bias: 129,
  specials: [ZERO_EXPONENT_IS_ZERO],
};

const mil1750a = (lowWidth: number): BitLayout => ({
  fields: [...fields({ fraction: 24, exponent: 8 }), ['fraction', lowWidth]],
  significand: 'signed',
  point: 23 + lowWidth,
  radix: 2,
  bias: 0,
  signedExponent: true,
  specials: [],
});

const c3x: BitLayout = {
  fields: fields({ exponent: 8, sign: 1, fraction: 23 }),
  significand: 'hidden-signed',
  point: 23,
  radix: 2,
  bias: 0,
  signedExponent: true,
  specials: [{ when: { exponent: 0x80n }, kind: 'zero' }],
};

const microchip: BitLayout = {
  fields: fields({ exponent: 8, sign: 1, fraction: 23 }),
  significand: 'hidden',
  point: 23,
  radix: 2,
  bias: 127,
  specials: [{ when: { sign: 0n, exponent: 0n, fraction: 0n }, kind: 'zero' }],
};

type Maker = Pick<Description, 'words' | 'homeOrder'>;
const IBM: Maker = { words: /\b(?:ibm|seg.?y|hfp|s\/?3[679]0|mainframe|comp-[12]|xport|grib)\b/i, homeOrder: 'big' };
const DEC: Maker = { words: /\b(?:vax\w*|(?:open)?vms|pdp.?11|[dfg].?float(?:ing)?)\b/i, homeOrder: 'byte-swap' };
const MICROSOFT: Maker = {
  words: /\b(?:mbf|microsoft binary|(?:gw|q|quick).?basic|mk[sd]mbf|metastock|c64|commodore|applesoft)\b/i,
  homeOrder: 'little',
};
const BORLAND: Maker = { words: /\b(?:real48|pascal|delphi|borland)\b/i, homeOrder: 'little' };
const MILITARY: Maker = { words: /\b(?:(?:mil\W?(?:std\W?)?)1750a?|1750a)\b/i, homeOrder: 'big' };
const TEXAS: Maker = { words: /\b(?:tms320\w*|c3x|c4x)\b/i, homeOrder: 'big' };
const PIC: Maker = { words: /\b(?:microchip|ccs|pic(?:\d\w*|basic)?|an575|mikroc)\b/i, homeOrder: 'big' };

const define = (id: string, name: string, usedIn: string, prior: number, maker: Maker, layout: BitLayout): Format =>
  defineFormat({ id, name, group: 'Older machines and files', usedIn, prior, ...maker }, layoutCodec(layout));

export const OLDER_MACHINES: Format[] = [
  define('ibm32', 'IBM 32-bit', 'mainframes, SEG-Y seismic files', 0.0015, IBM, ibm(24)),
  define('ibm64', 'IBM 64-bit', 'mainframes, SAS transport files', 0.001, IBM, ibm(56)),
  define('vax-f', 'VAX F', 'VAX, PDP-11, C3D files', 0.001, DEC, vax(8, 23)),
  define('vax-d', 'VAX D', 'VAX double precision', 0.001, DEC, vax(8, 55)),
  define('vax-g', 'VAX G', 'OpenVMS double precision', 0.0007, DEC, vax(11, 52)),
  define('mbf32', 'Microsoft Binary 32', 'GW-BASIC, MetaStock files', 0.0012, MICROSOFT, mbf(23)),
  define(
    'mbf40',
    'Microsoft Binary 40',
    'Commodore and Apple BASIC',
    0.001,
    { ...MICROSOFT, homeOrder: 'big' },
    mbf(31),
  ),
  define('mbf64', 'Microsoft Binary 64', 'GW-BASIC double precision', 0.0007, MICROSOFT, mbf(55)),
  define('real48', 'Pascal Real48', 'Turbo Pascal, old Delphi files', 0.005, BORLAND, real48),
  define('mil1750a-32', 'MIL-STD-1750A 32', 'avionics, spacecraft telemetry', 0.0007, MILITARY, mil1750a(0)),
  define('mil1750a-48', 'MIL-STD-1750A 48', 'avionics, extended precision', 0.0004, MILITARY, mil1750a(16)),
  define('ti-c3x', 'TI C3x', 'TMS320C3x and C4x signal processors', 0.0005, TEXAS, c3x),
  define('microchip32', 'Microchip 32-bit', 'PIC compilers such as CCS', 0.002, PIC, microchip),
];
