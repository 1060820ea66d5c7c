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
const CAST_TO_INTEGER = 0.05;
const SHOWN_DIGITS = 25;

const isWithin = (left: Exact, right: Exact, reach: Exact): boolean =>
  compareMagnitudes(subtract(left, right), reach) <= 0;

export interface PrecisionCause extends Weighed {
  format: Format;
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
  const cast = format.encode(expected, 'toward-zero');
  if (!cast || cast.status === 'overflow') return [];
  if (subtract(format.decode(cast.bits).value as Exact, got).coefficient !== 0n) return [];
  const explanation = 'The value was converted to an integer, which cut off its fraction.';
  const fix = 'Keep it in a float, and look for an integer division.';
  return [{ steps: ['precision'], value, explanation, fix, odds: CAST_TO_INTEGER, format }];
}

/** The causes in which the expected value, taken at its word, lost digits. The likeliest comes first. */
export function precisionCauses(printed: Printed, expected: Exact): PrecisionCause[] {
  const { value: got, tolerance } = printed;
  if (got.kind !== 'finite') return [];
  // Where printing alone accounts for the difference, no format is to blame.
  if (got.coefficient > 0n && isWithin(got, expected, exact(false, 5n, 0, got.tens - 1))) return [];
  const value = printAbridged(expected, SHOWN_DIGITS);
  return [
    ...roundings(got, tolerance, expected, value),
    ...drifts(printed, expected, value),
    ...casts(got, expected, value),
  ].sort((left, right) => right.odds - left.odds);
}
