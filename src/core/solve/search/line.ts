// Finds the scales and biases that take a reading's numbers to the posted values.
import type { Field } from '../../model/field.js';
import { biasesNear, COST, scalesNear } from './constants.js';
import { bestWorth, worthOf } from './evidence.js';
import type { Trial } from './trial.js';

/** Values read off another instrument stray from the line by up to this share of their range. */
const NOISE = 0.015;
/** With fewer rows than this, noise cannot be told from chance. */
const ROWS_FOR_NOISE = 5;
/** Three rows must be left to show a line through the origin, and four any other. */
const ROWS_FOR_SLIP = 4;
/** In bits a row. */
const GAIN_BY_ROUNDING = 2.75;
const ORIGIN = -1;

/** The rows on the line that was last tried. */
let inliers: number[] = [];

const slackOf = ({ targets, quanta }: Trial, row: number, slope: number): number =>
  row === ORIGIN ? 0 : Math.max(targets[row].step, quanta[row] * Math.abs(slope));

/** Whether enough rows lie on the line through two of them, or through the origin and one. */
function isLine(trial: Trial, from: number, to: number, least: number): boolean {
  const { raw, targets } = trial;
  const x = from === ORIGIN ? 0 : raw[from];
  const y = from === ORIGIN ? 0 : targets[from].value;
  const run = raw[to] - x;
  const slope = (targets[to].value - y) / run;
  if (!slope || !Number.isFinite(slope)) return false;
  const count = raw.length;
  const noise = count < ROWS_FOR_NOISE ? 0 : NOISE * (targets[count - 2].value - targets[1].value);
  const fromSlack = slackOf(trial, from, slope);
  const toSlack = slackOf(trial, to, slope);
  // A line on which one count spans the whole table fits anything.
  if (toSlack > targets[to].step && toSlack > targets[count - 1].value - targets[0].value) return false;
  inliers.length = 0;
  for (let row = 0, misses = 0; row < count; row++) {
    const along = (raw[row] - x) / run;
    const slack = slackOf(trial, row, slope) + Math.min(2, Math.abs(along)) * toSlack + fromSlack + noise;
    if (Math.abs(y + slope * (raw[row] - x) - targets[row].value) <= slack) inliers.push(row);
    else if (++misses > count - least) return false;
  }
  return true;
}

/** Least squares over the inliers, in which a value with more digits weighs more. */
function lineThroughInliers(trial: Trial, hasBias: boolean) {
  const { raw, targets } = trial;
  const weightOf = (row: number): number => (targets[inliers[0]].step / targets[row].step) ** 2;
  let [weights, x, y] = [0, 0, 0];
  for (const row of inliers) {
    weights += weightOf(row);
    x += hasBias ? weightOf(row) * raw[row] : 0;
    y += hasBias ? weightOf(row) * targets[row].value : 0;
  }
  x /= weights;
  y /= weights;
  let [variance, covariance, scatter, slack] = [0, 0, 0, 0];
  for (const row of inliers) {
    variance += weightOf(row) * (raw[row] - x) ** 2;
    covariance += weightOf(row) * (raw[row] - x) * (targets[row].value - y);
  }
  const slope = covariance / variance;
  for (const row of inliers) {
    scatter += weightOf(row) * (y + slope * (raw[row] - x) - targets[row].value) ** 2;
    slack += weightOf(row) * slackOf(trial, row, slope);
  }
  const reach = Math.max(2 * Math.sqrt(scatter / weights), slack / weights);
  return { x, y, slope, reach, slopeReach: reach / Math.sqrt(variance / weights) };
}

function weighLine(trial: Trial, cost: number, hasBias: boolean, makeField: () => Field): void {
  const { raw, quanta, targets } = trial;
  const { x, y, slope, reach, slopeReach } = lineThroughInliers(trial, hasBias);
  trial.effort -= 4;
  if (!slope || !Number.isFinite(slope)) return;
  // Rounding its constants will not bring a line much closer to the rows that it is far from.
  let lost = 0;
  for (let row = 0; row < raw.length; row++) {
    const worth = worthOf(targets[row], y + slope * (raw[row] - x), quanta[row] * Math.abs(slope));
    lost += Math.max(0, bestWorth(targets[row]) - worth - GAIN_BY_ROUNDING);
  }

  const budget = trial.budget(cost + lost + (hasBias ? COST.usualBias : 0));
  if (budget <= 0) return;
  const remoteness = Math.log2(Math.abs(targets[0].value) / (targets[raw.length - 1].value - targets[0].value));
  for (const scale of scalesNear(slope, slopeReach, budget, inliers.length > (hasBias ? 2 : 1))) {
    const left = trial.budget(cost + lost + scale.cost);
    const biases = hasBias ? biasesNear(y - scale.value * x, reach, scale.value, left, remoteness) : [undefined];
    // A bias of less than one count only splits the difference between rows that disagree.
    for (const bias of biases)
      if (!bias || Math.abs(bias.value) > 0.9 * Math.abs(scale.value)) trial.weigh(cost, scale, bias, makeField);
  }
}

/** A small slip in the lowest or highest row stays near the line, but tilts it away from its round scale. */
function weighLines(trial: Trial, cost: number, hasBias: boolean, makeField: () => Field): void {
  const { raw, targets } = trial;
  const isStraight = (): boolean => {
    const { x, y, slope } = lineThroughInliers(trial, hasBias);
    return inliers.every(
      (row) => Math.abs(y + slope * (raw[row] - x) - targets[row].value) < slackOf(trial, row, slope) / 2,
    );
  };
  weighLine(trial, cost, hasBias, makeField);
  const all = inliers;
  if (all.length < ROWS_FOR_SLIP + Number(hasBias) || isStraight()) return;
  for (inliers of [all.slice(1), all.slice(0, -1)]) if (isStraight()) weighLine(trial, cost, hasBias, makeField);
}

/** Weighs the reading in `trial.raw` under each scale and bias that might fit. Any one row may be a typo. */
export function fitLine(trial: Trial, cost: number, makeField: () => Field, biasCost = 0): void {
  const { targets, mostMisses } = trial;
  const last = targets.length - 1;
  const least = targets.length - mostMisses;
  trial.effort--;
  if (trial.budget(cost) <= 0) return;
  const isTopLarger = targets[last].value >= -targets[0].value;
  if (
    isLine(trial, ORIGIN, isTopLarger ? last : 0, least) ||
    (mostMisses > 0 && isLine(trial, ORIGIN, isTopLarger ? last - 1 : 1, least)) ||
    (mostMisses > 1 && isLine(trial, ORIGIN, isTopLarger ? 0 : last, least))
  ) {
    weighLines(trial, cost, false, makeField);
  }
  if (trial.budget(cost + biasCost + COST.usualBias) <= 0) return;
  const needed = Math.min(targets.length, Math.max(3, least));
  if (
    isLine(trial, 0, last, needed) ||
    (last > 2 && (isLine(trial, 1, last, needed) || isLine(trial, 0, last - 1, needed))) ||
    (mostMisses > 1 && (isLine(trial, 1, last - 1, needed) || isLine(trial, 0, last >> 1, needed)))
  ) {
    weighLines(trial, cost + biasCost, true, makeField);
  }
}

/** `read` gives a row's number, or NaN. */
export function tryReading(
  trial: Trial,
  cost: number,
  read: (row: number) => number,
  makeField: () => Field,
  biasCost = 0,
): void {
  if (trial.budget(cost) <= 0) return;
  const { raw, mostMisses } = trial;
  for (let row = 0, misses = 0; row < raw.length; row++) {
    raw[row] = read(row);
    if (Number.isNaN(raw[row]) && ++misses > mostMisses) return;
  }
  fitLine(trial, cost, makeField, biasCost);
}
