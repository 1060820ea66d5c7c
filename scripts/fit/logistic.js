// Logistic regression with a ridge penalty, by Newton's method. It has one optimum, so the same samples give the same weights.
import { Matrix, solve } from 'ml-matrix';

const RIDGE = 1;
const MOST_STEPS = 40;
const CONVERGED = 1e-6;

/** `samples` have `features`, `isTrue` and `weight`. */
export function fitLogistic(samples, size) {
  let weights = new Array(size).fill(0);
  for (let step = 0; step < MOST_STEPS; step++) {
    const gradient = weights.map((weight) => RIDGE * weight);
    const hessian = weights.map((_, row) => Float64Array.from(weights, (__, at) => (at === row ? RIDGE : 0)));
    for (const { features, isTrue, weight } of samples) {
      const probability = 1 / (1 + Math.exp(-features.reduce((sum, value, at) => sum + value * weights[at], 0)));
      const curvature = weight * probability * (1 - probability);
      for (let row = 0; row < size; row++) {
        if (features[row] === 0) continue;
        gradient[row] += weight * (probability - Number(isTrue)) * features[row];
        for (let at = 0; at < size; at++) hessian[row][at] += curvature * features[row] * features[at];
      }
    }
    const change = solve(new Matrix(hessian), Matrix.columnVector(gradient)).to1DArray();
    weights = weights.map((weight, at) => weight - change[at]);
    if (Math.max(...change.map(Math.abs)) < CONVERGED) break;
  }
  return weights;
}
