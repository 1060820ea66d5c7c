import { fitOf, type Hint } from '../evidence/hint.js';
import { estimateAt } from '../evidence/likelihood.js';
import { chanceOfCode, chanceOfScaled } from '../evidence/plausibility.js';
import { FLOAT32 } from '../formats/catalogue/ieee.js';
import { isInteger } from '../formats/format.js';
import { formatOf, isFloat, isPlain, isScaled, orderOf } from '../model/field.js';
import { decimalOf, type Scale, scalesBetween, UNSCALED_PRIOR } from '../model/scales.js';
import { type Column, estimateOf, numberOf, offsetOf, withField } from '../search/column.js';

/** A member that fits a hint, and the likelihood ratio of the hint with and without that. */
interface Fitting {
  ratio: number;
  hint: Hint;
  focus: number;
  scale?: Scale;
}

/** How often a hint is about an array's first member rather than any, and about a given field of several. */
const ABOUT = { first: 0.5, field: 0.5 };

/** The least prior of a usual format. */
const LEAST_USUAL = 0.01;

/** Among several fields and dozens of scales, some are near any value. */
const MERELY_NEAR = 0.1;

/** Adds the ways in which one member fits a hint. `prior` is the chance that the hint is about that member. */
function addFittings(fittings: Fitting[], column: Column, focus: number, hint: Hint, prior: number): void {
  const { records, field, isWhole } = column;
  if (isScaled(field) || !isPlain(field)) {
    if (fitOf(hint, numberOf(column, focus)))
      fittings.push({ ratio: prior / hint.doubt, hint, focus, scale: undefined });
    return;
  }
  const format = formatOf(field);
  const estimate = estimateAt(records.stream.bytes, offsetOf(column, focus), format, orderOf(field));
  const { value, significand, kind } = estimate;
  if (!isInteger(format) || kind === 'zero') {
    // Some rare or coarse format is near any value somewhere in a message.
    const mustBeExact = !isWhole && (format.size < FLOAT32.size || format.prior < LEAST_USUAL);
    const step = kind === 'number' ? Math.abs(value) / significand : 0;
    if (!(mustBeExact ? fitOf(hint, value) === 'exact' : fitOf(hint, value, step))) return;
    const ratio = (prior * chanceOfCode(format, estimate, hint)) / chanceOfCode(format, estimate);
    fittings.push({ ratio, hint, focus, scale: undefined });
    return;
  }
  const each = prior / chanceOfCode(format, estimate);
  if (fitOf(hint, value))
    fittings.push({ ratio: each * UNSCALED_PRIOR * chanceOfScaled(value, 1, hint), hint, focus, scale: undefined });
  const finest = 2 ** -format.width;
  for (const scale of scalesBetween(hint.low / value, hint.high / value)) {
    const fit = scale.factor >= finest && fitOf(hint, value * scale.factor);
    const chance = fit && scale.prior * (fit === 'exact' || isWhole ? 1 : MERELY_NEAR);
    if (chance) fittings.push({ ratio: each * chance * chanceOfScaled(value, scale.factor, hint), hint, focus, scale });
  }
}

/** The best way in which one of the first `most` members fits a hint. Its ratio is that of all members at that scale. */
export function matchHints(column: Column, hints: Hint[], most: number): { shown: Column; ratio: number } | undefined {
  if (hints.length === 0) return undefined;
  const count = Math.min(column.count, most);
  const fittings: Fitting[] = [];
  for (let focus = 0; focus < count; focus++) {
    const prior = ((focus === 0 ? ABOUT.first : 0) + (1 - ABOUT.first) / count) * (column.isWhole ? 1 : ABOUT.field);
    for (const hint of hints) addFittings(fittings, column, focus, hint, prior / hints.length);
  }
  if (fittings.length === 0) return undefined;
  const { hint, focus, scale } = fittings.reduce((best, one) => (one.ratio > best.ratio ? one : best));
  const ratio = fittings.reduce((sum, one) => sum + (one.scale === scale ? one.ratio : 0), 0);
  if (ratio <= hint.doubt) return undefined;
  return { ratio, shown: { ...(scale ? withField(column, { scale: decimalOf(scale) }) : column), focus, hint } };
}

/** How the member in focus stands to a hint. */
export function fitOfFocus(column: Column, hint: Hint): ReturnType<typeof fitOf> {
  const { significand, kind } = estimateOf(column, column.focus);
  const value = numberOf(column);
  return fitOf(hint, value, kind === 'number' && isFloat(column.field) ? Math.abs(value) / significand : 0);
}
