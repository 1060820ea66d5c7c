// The scales that devices use, for Decode, Solve and Diagnose alike.
import { firstWhere } from '../bisect.js';
import { InputError } from '../input-error.js';
import { type Exact, ratio, toHostNumber } from '../number/exact.js';
import { parseNumber } from '../number/parse.js';
import { printExact } from '../number/print.js';
import { quote } from '../wording.js';
import type { Field } from './field.js';

/** One unit of a stored integer is worth `times` ÷ `divisor`. */
export interface Scale {
  times: number;
  divisor: number;
  factor: number;
  /** The probability that an integer which stands for a quantity has this scale. */
  prior: number;
}

export const UNSCALED_PRIOR = 0.35;

/** By power of ten. The first three are counted from the fields of real devices, nearly all of which use one of them. */
const DECIMAL_PRIORS = new Map([
  [-1, 0.19],
  [-2, 0.16],
  [-3, 0.12],
  [-4, 0.012],
  [-5, 0.01],
  [-6, 0.01],
  [-7, 0.008],
  [1, 0.008],
  [2, 0.003],
  [3, 0.002],
]);
/** By binary point: half units, 1/16 degree, Q8.8, and Q7, Q15, Q16.16 and Q31. */
const BINARY_PRIORS = new Map([
  [1, 0.012],
  [2, 0.003],
  [4, 0.008],
  [8, 0.008],
  [7, 0.004],
  [15, 0.004],
  [16, 0.004],
  [31, 0.004],
]);
const PRIORS = {
  otherPoint: 0.0003,
  otherPower: 0.001,
  step: 0.001,
  multiple: 0.0009,
  mixed: 5e-5,
  fullScale: 5e-5,
  unit: 2e-5,
};

/** A value in the second unit is that in the first, times the factor, plus the bias. */
export const UNITS: [from: string, to: string, factor: string, bias?: string][] = [
  ['degrees Celsius', 'degrees Fahrenheit', '1.8', '32'],
  ['degrees Celsius', 'kelvins', '1', '273.15'],
  ['radians', 'degrees', '180/pi'],
  ['minutes', 'seconds', '60'],
  ['hours', 'seconds', '3600'],
  ['m/s', 'km/h', '3.6'],
  ['miles', 'kilometres', '1.609344'],
  ['knots', 'km/h', '1.852'],
  ['feet', 'metres', '0.3048'],
  ['inches', 'millimetres', '25.4'],
  ['pounds', 'kilograms', '0.45359237'],
  ['bar', 'psi', '14.50377'],
];
/** What the full range of a converter or an angle stands for, and the widths of such converters. */
const FULL_SCALES = { values: [1, 5, 10, 100, 180, 360], widths: [7, 8, 10, 12, 15, 16, 23, 24, 31, 32] };

const through = (from: number, to: number): number[] => Array.from({ length: to - from + 1 }, (_, at) => from + at);

function scale(times: number, divisor: number, prior: number): Scale {
  const [above, below] = [times, divisor].map((number) => Number(number.toPrecision(13)));
  return { times: above, divisor: below, factor: above / below, prior };
}

/** Powers of ten and of two, and steps such as 0.05. Their decimals all end. */
export const USUAL_SCALES: Scale[] = [
  ...[...DECIMAL_PRIORS].map(([tens, prior]) => scale(10 ** tens, 1, prior)),
  ...through(1, 32).map((point) => scale(1, 2 ** point, BINARY_PRIORS.get(point) ?? PRIORS.otherPoint)),
  ...[0.2, 0.4, 0.02, 0.04, 0.05, 0.002, 0.005].map((step) => scale(step, 1, PRIORS.step)),
];

const FINEST_FIRST = USUAL_SCALES.toSorted((left, right) => left.factor - right.factor);

/** The usual scales whose factors lie between two numbers, or next to them. */
export function scalesBetween(one: number, other: number): Scale[] {
  const placeOf = (factor: number): number =>
    firstWhere(FINEST_FIRST.length, (at) => FINEST_FIRST[at].factor >= factor);
  return FINEST_FIRST.slice(placeOf(Math.min(one, other) * (1 - 1e-9)), placeOf(Math.max(one, other) * (1 + 1e-9)));
}

/** These and the rare ones, which only several examples can bear out. */
export function allScales(): Scale[] {
  const factors = UNITS.map(([, , factor]) => toHostNumber(parseNumber(factor).value)).filter((one) => one !== 1);
  const rare = [
    ...[...through(-12, -8), ...through(4, 9)].map((tens) => scale(10 ** tens, 1, PRIORS.otherPower)),
    ...through(1, 16).map((twos) => scale(2 ** twos, 1, PRIORS.multiple)),
    ...through(-6, 2).flatMap((tens) => [2, 2.5, 4, 5].map((step) => scale(step * 10 ** tens, 1, PRIORS.multiple))),
    ...through(3, 16).flatMap((point) => [10, 100, 1000].map((tens) => scale(1, tens * 2 ** point, PRIORS.mixed))),
    ...factors.flatMap((unit) =>
      through(-4, 1).flatMap((tens) => [
        scale(unit * 10 ** tens, 1, PRIORS.unit),
        scale(10 ** tens, unit, PRIORS.unit),
      ]),
    ),
    ...FULL_SCALES.values.flatMap((full) =>
      FULL_SCALES.widths.flatMap((width) => [
        scale(full, 2 ** width, PRIORS.fullScale),
        scale(full, 2 ** width - 1, PRIORS.fullScale / 2),
      ]),
    ),
  ];
  return [...USUAL_SCALES, ...rare.filter(({ factor }) => !USUAL_SCALES.some((usual) => usual.factor === factor))];
}

const LONGEST_DECIMAL = 60;

/** The fraction as a decimal, if that ends. */
function terminating(value: Exact): string | undefined {
  const power = 10n ** BigInt(LONGEST_DECIMAL);
  if (power % value.divisor !== 0n) return undefined;
  const coefficient = (value.coefficient * power) / value.divisor;
  const text = printExact({ ...value, coefficient, divisor: 1n, tens: value.tens - LONGEST_DECIMAL });
  return text.length <= LONGEST_DECIMAL ? text : undefined;
}

const isWithinReach = (value: Exact): boolean => Math.abs(Math.log10(Math.abs(toHostNumber(value)))) < 30;

/** A scale as people type it, "0.1" or "1/16", as a field holds it. */
export function parseScale(text: string): Pick<Field, 'scale' | 'divisor'> {
  const { value } = parseNumber(text.replace(/^\s*[x×*]/, '').replace(/^\s*[/÷]/, '1/'));
  const decimal = value.kind === 'finite' && isWithinReach(value) ? terminating(value) : undefined;
  if (decimal) return decimal === '1' ? {} : { scale: decimal };
  const [scale, divisor] = value.kind === 'finite' && isWithinReach(value) ? ratio(value).map(String) : [];
  if (scale && scale.length + divisor.length <= LONGEST_DECIMAL)
    return { ...((scale !== '1' || value.negative) && { scale: (value.negative ? '-' : '') + scale }), divisor };
  throw new InputError(`A scale is a number other than zero, such as 0.1 or 1/16, not ${quote(text)}.`);
}

export function parseBias(text: string): Pick<Field, 'bias'> {
  const { value } = parseNumber(text);
  if (value.kind === 'finite' && !value.coefficient) return {};
  const bias = value.kind === 'finite' && isWithinReach(value) ? terminating(value) : undefined;
  if (bias) return { bias };
  throw new InputError(`A bias is a decimal such as -40, not ${quote(text)}.`);
}

const decimals = new Map<Scale, string>();

/** A usual scale as an exact decimal: "0.0625". */
export function decimalOf(usual: Scale): string {
  if (!decimals.has(usual)) decimals.set(usual, parseScale(`${usual.times}/${usual.divisor}`).scale as string);
  return decimals.get(usual) as string;
}
