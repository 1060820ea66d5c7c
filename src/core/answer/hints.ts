import { fitOf, type Hint } from '../evidence/hint.js';
import { estimateAt } from '../evidence/likelihood.js';
import { chanceOfCode, chanceOfScaled } from '../evidence/plausibility.js';
import { FLOAT32 } from '../formats/catalogue/ieee.js';
import { isInteger } from '../formats/format.js';
import { formatOf, isFloat, isPlain, isScaled, orderOf } from '../model/field.js';
import { decimalOf, type Scale, UNSCALED_PRIOR, USUAL_SCALES } from '../model/scales.js';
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

function fittingsOf(column: Column, focus: number, hint: Hint): Fitting[] {
  const { records, field } = column;
  if (isScaled(field) || !isPlain(field))
    return fitOf(hint, numberOf(column, focus)) ? [{ ratio: 1 / hint.doubt, hint, focus }] : [];
  const format = formatOf(field);
  const estimate = estimateAt(records.stream.bytes, offsetOf(column, focus), format, orderOf(field));
  const { value, significand, kind } = estimate;
  const fitting = (hinted: number, scale?: Scale): Fitting => ({
    ratio: hinted / chanceOfCode(format, estimate),
    hint,
    focus,
    scale,
  });
  if (!isInteger(format) || kind === 'zero') {
    const fit = fitOf(hint, value, kind === 'number' ? Math.abs(value) / significand : 0);
    // Some rare or coarse format is near any value somewhere in a message.
    const mustBeExact = !column.isWhole && (format.size < FLOAT32.size || format.prior < LEAST_USUAL);
    return (mustBeExact ? fitOf(hint, value) === 'exact' : fit) ? [fitting(chanceOfCode(format, estimate, hint))] : [];
  }
  const fittings = fitOf(hint, value) ? [fitting(UNSCALED_PRIOR * chanceOfScaled(value, 1, hint))] : [];
  for (const scale of USUAL_SCALES) {
    const scaled = value * scale.factor;
    const fit = scaled >= hint.low && scaled <= hint.high && scale.factor >= 2 ** -format.width && fitOf(hint, scaled);
    const prior = scale.prior * (fit === 'exact' || column.isWhole ? 1 : MERELY_NEAR);
    if (fit) fittings.push(fitting(prior * chanceOfScaled(value, scale.factor, hint), scale));
  }
  return fittings;
}

/** The best way in which one of the first `most` members fits a hint. Its ratio is that of all members at that scale. */
export function matchHints(column: Column, hints: Hint[], most: number): { shown: Column; ratio: number } | undefined {
  const count = hints.length > 0 ? Math.min(column.count, most) : 0;
  const fittings: Fitting[] = [];
  for (let focus = 0; focus < count; focus++) {
    const prior = ((focus === 0 ? ABOUT.first : 0) + (1 - ABOUT.first) / count) * (column.isWhole ? 1 : ABOUT.field);
    for (const hint of hints)
      for (const fitting of fittingsOf(column, focus, hint))
        fittings.push({ ...fitting, ratio: (fitting.ratio * prior) / hints.length });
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
