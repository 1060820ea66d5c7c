import type { Hint } from '../evidence/hint.js';
import { massBetween } from '../evidence/magnitudes.js';
import { chanceOfCode, chanceOfScaled } from '../evidence/plausibility.js';
import { FLOAT32, FLOAT64 } from '../formats/catalogue/ieee.js';
import { Estimate, estimatorOf } from '../formats/estimate.js';
import { ordersOf } from '../formats/orders.js';
import { codesPrintedAs, type Printed } from '../formats/printed.js';
import { toHostNumber } from '../number/exact.js';
import { UNKNOWN } from './mistakes.js';
import { chanceOfSighting, type Sighting } from './sighting.js';

// These are rates on the scale of a mistake's `likelihood`.
/** The wrong value is another sound one: the next register's, or a stale one. */
const OTHER_VALUE = 1.5;
/** It is any bytes at all, from a cause that is not on the list. */
const OTHER_BYTES = 0.02;
/** It is what a failed read leaves, or what a device sends for "no data". */
const NO_DATA = { zero: 0.1, notFinite: 0.02 };
/** It is right, and the expected value was only roughly so. */
const NOTHING_WRONG = 0.05;

const estimate = new Estimate();

/** The chance that a sound value has the sighted code. Short decimals and fractions such as 1/128 are common. */
function chanceOfSoundCode({ format, first }: Sighting): number {
  estimatorOf(format)(first, 0, ordersOf(format.size)[0].positions, estimate);
  return format.prior * chanceOfCode(format, estimate);
}

function chanceOfAnyBytes(sighting: Sighting): number {
  return sighting.format.prior * chanceOfSighting(sighting, new Array<number>(sighting.format.size).fill(UNKNOWN));
}

/** The width of the interval that a printed number stands for: its last digit, or the step of a float that prints so. */
export function cellOf(printed: Printed): number {
  const step = 2 ** -(codesPrintedAs(printed, FLOAT32) ? FLOAT32 : FLOAT64).precision;
  return Math.max(
    2 * toHostNumber(printed.tolerance),
    2 * step * Math.abs(toHostNumber(printed.value)),
    Number.MIN_VALUE,
  );
}

/** The odds that this value would be seen though none of the known mistakes was made. */
export function oddsOfAccident(printed: Printed, sightings: Sighting[], hint: Hint): number {
  const centre = toHostNumber(printed.value);
  if (!Number.isFinite(centre)) return NO_DATA.notFinite;
  if (centre === 0) return NO_DATA.zero;
  const cell = cellOf(printed);
  const sound = Math.max(massBetween(centre - cell, centre + cell) / 2 || 0, ...sightings.map(chanceOfSoundCode));
  return (
    OTHER_VALUE * sound +
    OTHER_BYTES * Math.max(0, ...sightings.map(chanceOfAnyBytes)) +
    NOTHING_WRONG * chanceOfScaled(Math.round(centre / cell), cell, hint)
  );
}
