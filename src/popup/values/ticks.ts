import type { Range } from './chunks.js';

const MOST_TICKS = 6;

/** Round numbers within a range, at least `leastStep` apart. */
export function ticksIn([low, high]: Range, leastStep = 0): number[] {
  const rough = Math.max((high - low) / MOST_TICKS, leastStep);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const ticks = Array.from({ length: MOST_TICKS + 1 }, (_, index) => (Math.ceil(low / step) + index) * step);
  return ticks.filter((tick) => tick <= high);
}

export function tickLabel(tick: number): string {
  const rounded = Number(tick.toPrecision(11));
  return Math.abs(rounded) >= 1e7 ? rounded.toExponential() : String(rounded);
}

/** A flat or nearly flat curve still needs an axis with room between its ticks. */
export function withMargin([low, high]: Range): Range {
  const margin = low === high ? Math.abs(low) || 1 : Math.max((high - low) * 0.06, Math.abs(high) * 1e-9, 1e-300);
  return [low - margin, high + margin];
}
