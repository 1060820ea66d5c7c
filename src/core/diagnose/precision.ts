import { FLOAT32, FLOAT64 } from '../formats/catalogue/ieee.js';
import { FORMATS, requireFormat } from '../formats/catalogue/registry.js';
import { type Format, isInteger } from '../formats/format.js';
import { codesPrintedAs, type Printed } from '../formats/printed.js';
import { compareMagnitudes, type Exact, exact, subtract } from '../number/exact.js';
import { printAbridged } from '../number/print.js';
import { counted } from '../wording.js';
import type { Weighed } from './cause.js';
import { FEW_STEPS, stepsBetween } from './distance.js';

/** How often a value's rounding is what puzzles its reader: to the nearest code, or by cutting off. */
const ROUNDINGS = [
  { mode: 'nearest-even', likelihood: 2, verb: 'rounds' },
  { mode: 'toward-zero', likelihood: 0.05, verb: 'cuts' },
] as const;
/** How often arithmetic leaves a result one step off; each further step is rarer. */
const DRIFT = 0.2;
const CASTS = [
  { mode: 'toward-zero', likelihood: 0.05, effect: 'cut off its fraction' },
  { mode: 'nearest-away', likelihood: 0.02, effect: 'rounded it' },
] as const;
/** How often a value is printed with too few digits, and how many `%g`, `cout` and MySQL print unasked. */
const SHORT_PRINT = 0.01;
const DEFAULT_DIGITS = 6;
const LOST_HALVES = [
  { format: FLOAT32, likelihood: 0.02, what: 'low register', fix: 'Read both registers, and join them.' },
  { format: FLOAT64, likelihood: 0.005, what: 'lower half', fix: 'Read all 8 bytes, that is, four registers.' },
];
/** A number with fewer digits is near a float's upper half by chance. */
const TELLING_DIGITS = 4;
const ZERO = exact(false, 0n);
const SHOWN_DIGITS = 25;

const isWithin = (left: Exact, right: Exact, reach: Exact): boolean =>
  compareMagnitudes(subtract(left, right), reach) <= 0;

export interface PrecisionCause extends Weighed {
  /** The format that lost the digits, unless printing did. */
  format?: Format;
}

function roundings(got: Exact, tolerance: Exact, expected: Exact, value: string): PrecisionCause[] {
  const causes = FORMATS.filter((format) => !isInteger(format) && format.precision <= FLOAT64.precision).flatMap(
    (format) =>
      ROUNDINGS.flatMap(({ mode, likelihood, verb }): PrecisionCause[] => {
        const encoded = format.encode(expected, mode);
        if (encoded?.status !== 'rounded' || encoded.bits !== format.encode(got, 'nearest-even')?.bits) return [];
        const stored = format.decode(encoded.bits).value;
        if (stored.kind !== 'finite' || !isWithin(stored, got, tolerance)) return [];
        const wider = format.precision < FLOAT64.precision ? 'float64' : 'a decimal type';
        return [
          {
            steps: ['precision'],
            value,
            explanation: `${format.name} cannot hold ${value}, and ${verb} it to ${printAbridged(stored, SHOWN_DIGITS)}.`,
            fix: `The bytes were read correctly. Round the value when you show it, or keep it as ${wider} from end to end.`,
            odds: format.prior * likelihood,
            format,
          },
        ];
      }),
  );
  // If a double loses as much, a narrower format is not what needs mending.
  const ofDouble = causes.filter(({ format }) => format === FLOAT64);
  return ofDouble.length > 0 ? ofDouble : causes;
}

function drifts(printed: Printed, expected: Exact, value: string): PrecisionCause[] {
  return [FLOAT32, FLOAT64].flatMap((format): PrecisionCause[] => {
    const codes = codesPrintedAs(printed, format);
    const wanted = format.encode(expected, 'nearest-even');
    const steps = codes && wanted ? Number(stepsBetween(format, codes.nearest, wanted.bits)) : 0;
    if (steps === 0 || steps > FEW_STEPS) return [];
    return [
      {
        steps: ['precision'],
        value,
        explanation: `Each operation in ${format.name} rounds its result, and this one ended ${counted(steps, 'step')} from ${value}.`,
        fix: 'Compare with a tolerance, and round the value when you show it.',
        odds: (format.prior * DRIFT) / steps ** 2,
        format,
      },
    ];
  });
}

function casts(got: Exact, expected: Exact, value: string): PrecisionCause[] {
  const format = requireFormat('int64');
  return CASTS.flatMap(({ mode, likelihood, effect }): PrecisionCause[] => {
    const cast = format.encode(expected, mode);
    if (!cast || cast.status === 'overflow') return [];
    if (!isWithin(format.decode(cast.bits).value as Exact, got, ZERO)) return [];
    const explanation = `The value was converted to an integer, which ${effect}.`;
    const fix = 'Keep it in a float, and look for an integer division.';
    return [{ steps: ['precision'], value, explanation, fix, odds: likelihood, format }];
  }).slice(0, 1);
}

/** Fewer digits than the default are the choice of whoever printed them, and no mistake. */
function shortPrints(got: Exact, expected: Exact, value: string): PrecisionCause[] {
  const written = String(got.coefficient);
  const digits = Math.max(DEFAULT_DIGITS, written.replace(/0+$/, '').length);
  const halfUnit = exact(false, 5n, 0, got.tens + written.length - digits - 1);
  if (got.coefficient === 0n || !isWithin(got, expected, halfUnit)) return [];
  const explanation = `The value was rounded to ${digits} significant digits when it was printed or stored as text.`;
  const fix = 'Print more digits: 9 keep every float32, and 17 every float64.';
  return [{ steps: ['precision'], value, explanation, fix, odds: SHORT_PRINT }];
}

/** A float without its lower half is still near its value, so this looks like a rounding. */
function lostHalves(got: Exact, tolerance: Exact, expected: Exact, value: string): PrecisionCause[] {
  const reach = String(got.coefficient).length < TELLING_DIGITS ? ZERO : tolerance;
  return LOST_HALVES.flatMap(({ format, likelihood, what, fix }): PrecisionCause[] => {
    const encoded = format.encode(expected, 'nearest-even');
    const half = BigInt(format.width / 2);
    const kept = encoded ? (encoded.bits >> half) << half : 0n;
    const left = format.decode(kept).value;
    if (kept === encoded?.bits || left.kind !== 'finite' || left.coefficient === 0n) return [];
    if (!isWithin(left, got, reach)) return [];
    const explanation = `The ${what} of a ${format.name} was lost or left as zero, which turns ${value} into ${printAbridged(left, SHOWN_DIGITS)}.`;
    return [{ steps: ['half'], value, explanation, fix, odds: likelihood, format }];
  });
}

/** The causes in which the expected value, taken at its word, lost digits. The likeliest comes first. */
export function precisionCauses(printed: Printed, expected: Exact): PrecisionCause[] {
  const { value: got, tolerance } = printed;
  if (got.kind !== 'finite') return [];
  const value = printAbridged(expected, SHOWN_DIGITS);
  // Where printing alone accounts for the difference, a format is to blame only if it gives the very number.
  const isPrintedSo = got.coefficient > 0n && isWithin(got, expected, exact(false, 5n, 0, got.tens - 1));
  const reach = isPrintedSo ? ZERO : tolerance;
  return [
    ...roundings(got, reach, expected, value).filter(({ format }) => !isPrintedSo || format === FLOAT32),
    ...drifts(printed, expected, value),
    ...casts(got, expected, value),
    ...shortPrints(got, expected, value),
    ...lostHalves(got, reach, expected, value),
  ].sort((left, right) => right.odds - left.odds);
}
