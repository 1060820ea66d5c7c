import { type Exact, exact, multiply, subtract, type Value } from '../number/exact.js';
import type { Format } from './format.js';
import { leadingText } from './value-text.js';

/** Beyond both ends of every format. */
const FAR_OCTAVE = 22_000;
/** A relative step finer than any format's. */
const NUDGE_BITS = 200n;

const isUp = (direction: 'up' | 'down'): boolean => direction === 'up';

function nudged(value: Exact, direction: 'up' | 'down'): Exact {
  if (value.coefficient === 0n) return exact(!isUp(direction), 1n, -FAR_OCTAVE);
  const outward = isUp(direction) !== value.negative;
  return multiply(value, exact(false, (1n << NUDGE_BITS) + (outward ? 1n : -1n), -Number(NUDGE_BITS)));
}

/** The code of the largest finite magnitude. */
export const largestCode = (format: Format, negative: boolean): bigint | undefined =>
  format.encode(exact(negative, 1n, FAR_OCTAVE), 'toward-zero')?.bits;

/** The code of the next value up or down: what a hair more, rounded that way, encodes to. */
export function neighbour(format: Format, value: Value, direction: 'up' | 'down'): bigint | undefined {
  if (value.kind === 'nan') return undefined;
  if (value.kind === 'infinite') {
    return value.negative === isUp(direction) ? largestCode(format, value.negative) : undefined;
  }
  const bits = format.encode(nudged(value, direction), direction)?.bits;
  if (bits === undefined) return undefined;
  const next = format.decode(bits).value;
  if (next.kind !== 'finite') return bits;
  // Posits stop at their ends and skip zero when they round.
  if (subtract(next, value).coefficient !== 0n) return bits;
  return value.negative === isUp(direction) ? 0n : undefined;
}

export const lowestCode = (format: Format): bigint | undefined =>
  largestCode(format, true) ?? neighbour(format, exact(false, 0n), 'up');

/** The lowest and the highest finite value. */
export const rangeOf = (format: Format): [string, string] => [
  leadingText(format, lowestCode(format) ?? 0n),
  leadingText(format, largestCode(format, false) ?? 0n),
];
