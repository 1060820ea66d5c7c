import type { Estimate } from '../formats/estimate.js';
import { checkedFraction, typedCell, typedDigits, usualCell } from './plausibility.js';

/** How often a column's values all have every bit, or all lie on one coarser grid, or have nothing in common. */
const LOG_OF = { measured: Math.log(0.8), grid: Math.log(0.3), mixed: Math.log(0.4) };

/** A wider float with few bits was a float32, so any further zeros are chance. */
const FLOAT32_PRECISION = 24;

/** How finely a column's floats are given: to the last bit, in tenths, in sixteenths, or as widened narrower floats. */
export class Resolution {
  /** By row, once settled: the width of the interval that each value stands for. */
  readonly cells: Float64Array;
  count = 0;
  readonly #rows: Int32Array;
  readonly #steps: Float64Array;
  #decimal = Infinity;
  #binary = Infinity;
  #spareBits = Infinity;

  constructor(capacity: number) {
    this.cells = new Float64Array(capacity);
    this.#rows = new Int32Array(capacity);
    this.#steps = new Float64Array(capacity);
  }

  clear(): void {
    this.count = 0;
    this.#decimal = this.#binary = this.#spareBits = Infinity;
  }

  add(row: number, { value, significand, spareBits }: Estimate): void {
    const magnitude = Math.abs(value);
    const step = magnitude / significand;
    const digits = typedDigits(magnitude, step / 2);
    const decimal = digits && typedCell(magnitude + step, digits) * checkedFraction(1 / significand, spareBits);
    const binary = spareBits > 0 ? step * 2 ** spareBits : step;
    this.#rows[this.count] = row;
    this.#steps[this.count++] = step;
    this.cells[row] = usualCell(magnitude, step, binary, decimal, digits);
    this.#decimal = Math.min(this.#decimal, decimal);
    this.#binary = Math.min(this.#binary, binary);
    this.#spareBits = Math.min(this.#spareBits, spareBits);
  }

  /** Takes the resolution that explains the values best, and gives the log of its prior. */
  settle(precision: number): number {
    const { cells, count } = this;
    const grid = Math.max(this.#decimal, this.#binary);
    const widening =
      2 ** Math.min(this.#spareBits, precision > FLOAT32_PRECISION ? precision - FLOAT32_PRECISION : Infinity);
    let [mixed, onGrid] = [LOG_OF.mixed, LOG_OF.grid];
    for (let at = 1; at < count; at++) {
      mixed += Math.log(cells[this.#rows[at]] / this.#steps[at]);
      if (grid > this.#steps[at]) onGrid += Math.log(grid / this.#steps[at]);
    }
    const widened = LOG_OF.grid + (count - 1) * Math.log(widening);
    const best = Math.max(mixed, onGrid, widened, LOG_OF.measured);
    if (count < 2 || best === mixed) return count < 2 ? 0 : LOG_OF.mixed;
    for (let at = 0; at < count; at++) {
      const step = this.#steps[at];
      cells[this.#rows[at]] = best === onGrid ? Math.max(grid, step) : best === widened ? step * widening : step;
    }
    return best === LOG_OF.measured ? best : LOG_OF.grid;
  }
}
