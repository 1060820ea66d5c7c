import { type BitLayout, widthOf } from '../formats/bit-layout.js';
import type { Estimate } from '../formats/estimate.js';
import { bitLayoutOf, type Format, isInteger } from '../formats/format.js';
import type { Hint } from './hint.js';
import { densityAt, NEGATIVE_PRIOR } from './magnitudes.js';

/** Where real values come from. */
const MEASURED = 0.4;
const TYPED = 0.35;
const NARROW = 0.16;
/** A narrower float that was widened, and a constant such as pi or a format's own limit. */
const WIDENED = 0.08;
const CONSTANT = 0.0008;
const ZERO = 0.05;
const INFINITY_OR_NAN = 0.003;
/** How much rarer an odd code is: see `Estimate`. */
const ODD = 0.01;
/** How often padding holds whatever was in memory. */
const STRAY_BITS = 0.1;

/** How many significant digits a typed number has; index 0 is unused. */
const DIGIT_PRIORS = [0, 0.22, 0.22, 0.18, 0.14, 0.09, 0.07, 0.035, 0.02, 0.012, 0.006, 0.003, 0.002, 0.001, 0.001];
/** A typed number that was truncated, or went through a little arithmetic, is one code off. */
const ONE_CODE_OFF = 0.04;
/** Dividing by 3, 6, 12, 60 or 180 leaves a third of a short decimal. */
const THIRDS = 0.015;
/** The share of narrow values with a given count of significant bits, up to 16 and beyond. */
const NARROW_PRIORS = { short: 0.11, long: 0.01 };
/** The precisions of float32 and float64. */
const WIDENED_FROM = [24, 53];

/** The finest relative step of a host number, and that of a value which it surely holds exactly. */
const HOST_STEP = 2 ** -53;
const EXACT_STEP = 2 ** -44;

const { PI, E, LN2, LN10, SQRT2 } = Math;
const CONSTANTS = [
  PI,
  2 * PI,
  PI / 2,
  PI / 4,
  1 / PI,
  PI / 180,
  180 / PI,
  E,
  LN2,
  1 / LN2,
  LN10,
  SQRT2,
  1 / SQRT2,
  1 / 3,
  2 / 3,
  1 / 255,
];

/** The share of integers in each octave: even up to a few million, and thin above. */
const INTEGER_DENSITY = { small: 0.042, large: 0.006, boundary: 22 };
const NEGATIVE_INTEGER_PRIOR = 0.2;

const LOWEST_POWER = -323;
const POWERS_OF_TEN = Float64Array.from({ length: 632 }, (_, index) => Number(`1e${index + LOWEST_POWER}`));

/** The fewest significant digits of a decimal within `slack` of the magnitude; 0 if none is shorter than chance gives. */
export function typedDigits(magnitude: number, slack: number): number {
  const place = Math.ceil(Math.log10(Math.max(slack * 8, magnitude * 1e-14)));
  const unit = POWERS_OF_TEN[place - LOWEST_POWER];
  if (unit === undefined) return 0;
  let digits = Math.round(magnitude / unit);
  if (digits === 0 || Math.abs(digits * unit - magnitude) > Math.max(slack, magnitude * 3e-16)) return 0;
  while (digits % 10 === 0) digits /= 10;
  return Math.floor(Math.log10(digits + 0.5)) + 1;
}

/** One unit of the last of so many digits. */
export const typedCell = (magnitude: number, digits: number): number =>
  POWERS_OF_TEN[Math.floor(Math.log10(magnitude)) + 1 - digits - LOWEST_POWER];

/** What the origins of a value come to, as the width of the interval that it stands for. */
export function usualCell(magnitude: number, step: number, binary: number, decimal: number, digits: number): number {
  const narrow =
    binary > 2 * step ? NARROW * NARROW_PRIORS[binary > magnitude * 2 ** -16 ? 'short' : 'long'] * binary : 0;
  return MEASURED * step + narrow + TYPED * (DIGIT_PRIORS[digits] ?? 0) * decimal;
}

/**
 * The probability that the real value lies in a cell around this one. `cell` is relative to the value.
 * A hint moves the probability into its bands. `step` is the relative gap between codes, if they round a value.
 */
function massOf(value: number, density: number, cell: number, step: number, hint: Hint | undefined): number {
  const plain = density * cell;
  if (!hint) return plain;
  let mass = hint.doubt * plain;
  const reach = (Math.abs(value) * step) / 2;
  for (const { low, high, weight, prior, fit } of hint.bands) {
    if (value + reach < low || value - reach > high) continue;
    // A code that only its coarseness lets match holds less than the user wrote.
    const coarseness = value < low || value > high ? Math.max(0.02, Math.min(1, (high - low) / reach) / 4) : 1;
    const crowding = fit === 'exact' ? 1 : 0.3;
    mass += (1 - hint.doubt) * weight * coarseness * Math.min(crowding, plain / prior);
  }
  return mass;
}

const signedDensity = (value: number, octave: number): number =>
  (densityAt(octave) * (value < 0 ? NEGATIVE_PRIOR : 1 - NEGATIVE_PRIOR)) / Math.LN2;

/** A host number shows only 53 bits. Those beyond it are no evidence of a short decimal, unless they are zero. */
export const checkedFraction = (step: number, spareBits: number): number =>
  step >= HOST_STEP || step * 2 ** spareBits > EXACT_STEP ? 1 : step / HOST_STEP;

function isConstant(magnitude: number, slack: number): boolean {
  for (let at = 0; at < CONSTANTS.length; at++) if (Math.abs(CONSTANTS[at] - magnitude) <= slack) return true;
  return false;
}

/** The mixture for a value whose codes lie `step` apart, relative to it. */
function mixture(value: number, octave: number, step: number, spareBits: number, hint: Hint | undefined): number {
  const density = signedDensity(value, octave);
  // In a coarse format most typed numbers look measured.
  let chance = (step > 1e-4 ? MEASURED + TYPED / 2 : MEASURED) * massOf(value, density, step, step, hint);
  if (spareBits > 1) {
    const cell = step * 2 ** spareBits;
    chance +=
      NARROW * (cell > 2 ** -16 ? NARROW_PRIORS.short : NARROW_PRIORS.long) * massOf(value, density, cell, step, hint);
  }
  const magnitude = Math.abs(value);
  if (!(magnitude > 1e-305 && magnitude < 1e305)) return chance;

  const slack = (magnitude * step) / 2;
  const measured = chance;
  chance = 0;
  const nearest = typedDigits(magnitude, slack);
  const digits = nearest || (step < 1e-4 ? typedDigits(magnitude, 3 * slack) : 0);
  if (digits) {
    const cell = typedCell(magnitude + 3 * slack, digits) / magnitude;
    chance +=
      TYPED * (DIGIT_PRIORS[digits] ?? 0) * (nearest ? 1 : ONE_CODE_OFF) * massOf(value, density, cell, step, hint);
  }
  const thirds = digits || step > 1e-6 ? 0 : typedDigits(3 * magnitude, 3.5 * slack);
  if (thirds) chance += THIRDS * (DIGIT_PRIORS[thirds] ?? 0) * massOf(value, density, 10 ** (0.5 - thirds), step, hint);
  if (octave > -9 && octave < 6 && isConstant(magnitude, Math.max(2 * slack, 1e-15)))
    chance += massOf(value, density, CONSTANT / density, step, hint);
  return measured + checkedFraction(step, spareBits) * chance;
}

function givenHint(value: number, prior: number, hint: Hint | undefined): number {
  if (!hint) return prior;
  const inside = hint.bands.filter(({ low, high }) => value >= low && value <= high);
  return inside.reduce((sum, band) => sum + (band.weight * prior) / (prior + band.prior), prior * hint.doubt);
}

/** The probability that a real value, stored in this format, has just this code. */
export function chanceOfCode(format: Format, estimate: Estimate, hint?: Hint): number {
  const chance = chanceOfValue(format, estimate, hint);
  if (!estimate.hasStrayBits) return chance;
  const unusedBits = 8 * format.size - format.precision - widthOf(bitLayoutOf(format) as BitLayout, 'exponent');
  return chance * STRAY_BITS * 2 ** -unusedBits;
}

function chanceOfValue(format: Format, estimate: Estimate, hint: Hint | undefined): number {
  const { value, octave, significand, spareBits, kind, isOdd } = estimate;
  if (kind !== 'number') {
    const prior = kind === 'special' ? INFINITY_OR_NAN : Object.is(value, -0) ? ZERO * 0.05 : ZERO;
    // An odd zero or NaN can have almost any bits.
    return givenHint(value, isOdd ? prior * ODD * 2 ** -Math.max(format.precision, format.width - 9) : prior, hint);
  }
  if (isInteger(format)) return hint ? chanceOfScaled(value, 1, hint) : chanceOfInteger(value, octave);

  const step = 1 / significand;
  let chance = mixture(value, octave, step, spareBits, hint);
  for (const precision of WIDENED_FROM) {
    const unused = format.precision - precision;
    if (unused > 7 && spareBits >= unused) chance += WIDENED * mixture(value, octave, step * 2 ** unused, 0, hint);
  }
  const layout = bitLayoutOf(format);
  if (layout?.subnormals && isLimit(estimate, format.precision, layout.bias))
    chance += givenHint(value, CONSTANT, hint);
  // Where one value has many codes, only some of them get used.
  if (hasRedundantCodes(format)) chance *= 0.3;
  return isOdd ? chance * ODD : chance;
}

export const hasRedundantCodes = (format: Format): boolean =>
  format.structure.family === 'decimal' || bitLayoutOf(format)?.radix === 10;

/** The largest finite value, or the smallest normal one. */
function isLimit({ octave, significand, spareBits }: Estimate, precision: number, bias: number): boolean {
  return (octave === 1 - bias && spareBits >= precision - 1) || (octave > bias && significand + 1 >= 2 ** precision);
}

function roundness(integer: number): number {
  // The remainder of a double takes a call into the runtime, and most integers end here.
  if (integer !== 10 * Math.round(integer / 10)) return 0.85;
  return integer % 100 ? 1.5 : integer % 1000 ? 5 : 30;
}

function chanceOfInteger(integer: number, octave: number): number {
  const density = octave < INTEGER_DENSITY.boundary ? INTEGER_DENSITY.small : INTEGER_DENSITY.large;
  // With its top bit set, a wide integer is more often a negative one.
  const isLikeNegative = integer < 0 || (octave >= 31 && octave < 32) || octave >= 63;
  const sign = isLikeNegative
    ? NEGATIVE_INTEGER_PRIOR * (integer < 0 ? 1 : NEGATIVE_INTEGER_PRIOR)
    : 1 - NEGATIVE_INTEGER_PRIOR;
  return (density * sign * (octave < 53 ? roundness(integer) : 1)) / (Math.abs(integer) * Math.LN2);
}

/** The probability of this integer, if the value is the integer times the scale. */
export function chanceOfScaled(integer: number, scale: number, hint: Hint): number {
  const value = integer * scale;
  const density = signedDensity(value, Math.log2(Math.abs(value)));
  return massOf(value, density, Math.min(1, roundness(integer) / Math.abs(integer)), 0, hint);
}
