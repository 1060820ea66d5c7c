// Scales and biases, each with the bits that it takes to state.
import { firstWhere } from '../../bisect.js';
import { lazy } from '../../lazy.js';
import type { Field } from '../../model/field.js';
import { allScales, UNSCALED_PRIOR } from '../../model/scales.js';

export interface Constant {
  value: number;
  cost: number;
}

export interface Slope extends Constant, Pick<Field, 'scale' | 'divisor'> {
  /** Made to fit these examples, rather than one of the usual ones. */
  isFitted?: boolean;
}

const DIGIT = Math.log2(10);
export const COST = { knownScale: 2, fittedScale: 8, negativeScale: 4, bias: 4.5, usualBias: 7 };
const MOST_DIGITS = 9;

export const decimalText = (value: number): string => String(Number(value.toPrecision(14)));

const ratio = (times: number, divisor: number, cost: number): Slope => ({
  value: times / divisor,
  cost,
  ...(times !== 1 && { scale: decimalText(times) }),
  ...(divisor !== 1 && { divisor: decimalText(divisor) }),
});

export const UNSCALED = ratio(1, 1, 0.5);

/** Whoever has to ask is more likely to hold a rare format or scale than its prior says. */
export const RARITY = 0.7;

const costOf = (prior: number): number => COST.knownScale + RARITY * Math.log2(UNSCALED_PRIOR / prior);

/** Smallest first. */
const knownScales = lazy(() =>
  [UNSCALED, ...allScales().map(({ times, divisor, prior }) => ratio(times, divisor, costOf(prior)))].sort(
    (left, right) => left.value - right.value,
  ),
);

const negated = (one: Slope): Slope => ({
  ...one,
  value: -one.value,
  cost: one.cost + COST.negativeScale,
  scale: `-${one.scale ?? 1}`,
});

/** The roundings of `value` to ever more digits that stay within `reach` of it. Each comes with its digits' cost. */
function roundings(value: number, reach: number, budget: number): Constant[] {
  const found: Constant[] = [];
  const size = Math.floor(Math.log10(Math.abs(value)));
  for (let digits = 1; digits <= MOST_DIGITS && digits * DIGIT < budget && found.length < 3; digits++) {
    const unit = 10 ** (size + 1 - digits);
    const rounded = Math.round(value / unit) * unit;
    if (Math.abs(rounded - value) <= reach) found.push({ value: rounded, cost: digits * DIGIT });
  }
  return found;
}

/** The scales within `reach` of a slope that cost less than `budget`. */
export function scalesNear(slope: number, reach: number, budget: number, mayFit: boolean): Slope[] {
  if (slope < 0) return scalesNear(-slope, reach, budget - COST.negativeScale, mayFit).map(negated);
  const usual = knownScales();
  let at = firstWhere(usual.length, (index) => usual[index].value >= Math.max(slope - reach, slope / 2));
  const scales: Slope[] = [];
  for (; usual[at]?.value <= Math.min(slope + reach, slope * 2); at++)
    if (usual[at].cost < budget) scales.push(usual[at]);
  if (!mayFit) return scales;
  const left = budget - COST.fittedScale;
  for (const { value, cost } of roundings(slope, reach, left)) {
    scales.push({ ...ratio(value, 1, COST.fittedScale + cost), isFitted: true });
  }
  for (const { value, cost } of slope < 1 ? roundings(1 / slope, reach / slope ** 2, left) : []) {
    scales.push({ ...ratio(1, value, COST.fittedScale + cost + 0.5), isFitted: true });
  }
  return scales;
}

/** Kelvin, Fahrenheit, and the lowest temperature of many sensors. */
const USUAL_BIASES = [-273.15, -273, 273.15, -459.67, 32, -40];

/**
 * The biases within `reach` of one: round in the value's units, or in counts of the scale.
 * `remoteness` is what a made-up bias would earn, in bits, only because all the values lie far from zero.
 */
export function biasesNear(bias: number, reach: number, scale: number, budget: number, remoteness: number): Constant[] {
  const counts = Math.abs(bias / scale);
  const inCounts = [
    { value: 2 ** Math.round(Math.log2(counts)), cost: COST.usualBias + 1 },
    { value: Math.round(counts), cost: COST.bias + 2.5 + Math.log2(1 + counts) },
  ].map(({ value, cost }) => ({ value: Math.sign(bias) * Math.abs(value * scale), cost }));
  const round = roundings(bias, reach, budget - COST.bias).map(({ value, cost }) => ({
    value,
    cost: cost + COST.bias,
  }));
  return [
    ...USUAL_BIASES.map((value) => ({ value, cost: COST.usualBias })),
    ...[...inCounts, ...round].map(({ value, cost }) => ({ value, cost: Math.max(cost, COST.usualBias + remoteness) })),
  ].filter(({ value, cost }) => value !== 0 && cost < budget && Math.abs(value - bias) <= reach);
}
