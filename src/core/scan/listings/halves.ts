// A 32-bit machine holds a double as two words.
import { type Constant, canBeFloat, decimalDigits, floatCost, integerCost, type Size } from './constants.js';

/** In bits, as in `constants.ts`. */
const COST = {
  /** To say that two words are one double. With it, a float beside a zero stays a float. */
  pair: 2,
  /** A float of the size that the listing's instructions do not use. */
  otherSize: 8,
  /** A word that is neither a float nor half of one. */
  noFloat: 6,
  /** The most that a double from distant halves may cost beyond its high half as a float. */
  distantHalf: 12,
  /** Code is full of zeros, so one is taken for a low half only where other doubles stand in halves. */
  zeroHalf: { alone: 5, amongDoubles: -4 },
};
/** Unrelated words seldom give a double with so few digits. */
const TELLING_DIGITS = 10;
/** How many other constants a compiler may put between two halves. */
const REACH = 8;

const joined = (low: Constant, high: Constant): Constant => ({
  bits: (high.bits << 32n) | low.bits,
  size: 8,
  places: [...low.places.slice(0, 4), ...high.places.slice(0, 4)],
  isPartial: low.isPartial || high.isPartial,
});

const isHalf = (word?: Constant): boolean => word?.size === 4 && !word.isStated;

/**
 * Joins neighbouring words that are the halves of a double, in either order, by dynamic programming.
 * `sizes` are those of the floats that the listing works on.
 */
export function withDoubles(words: Constant[], sizes: Set<Size>, zeroHalfCost = 0): Constant[] {
  const costOf = (constant: Constant): number =>
    floatCost(constant) + (sizes.size > 0 && !sizes.has(constant.size) ? COST.otherSize : 0);
  /** The best way to read the first so many words, and the constant that it ends in. */
  const best: { cost: number; last: Constant; taken: number }[] = [{ cost: 0, last: words[0], taken: 0 }];
  for (const [index, word] of words.entries()) {
    const before = words[index - 1];
    let way = {
      cost: best[index].cost + Math.min(costOf(word), integerCost(word) + (word.bits ? COST.noFloat : 0)),
      last: word,
      taken: 1,
    };
    for (const last of isHalf(before) && isHalf(word) ? [joined(before, word), joined(word, before)] : []) {
      const cost = best[index - 1].cost + COST.pair + (before.bits && word.bits ? 0 : zeroHalfCost) + costOf(last);
      if (cost < way.cost && canBeFloat(last)) way = { cost, last, taken: 2 };
    }
    best.push(way);
  }
  const constants: Constant[] = [];
  for (let count = words.length; count > 0; count -= best[count].taken) constants.push(best[count].last);
  return constants.reverse();
}

/** The same for immediates, whose halves may stand apart, and of which one low half may serve several doubles. */
export function withScatteredDoubles(words: Constant[], sizes: Set<Size>): Constant[] {
  const doubles: Constant[] = [];
  const halves = new Set<Constant>();
  for (const [index, high] of words.entries()) {
    if (!isHalf(high) || floatCost(high) === Infinity) continue;
    const near = words.slice(Math.max(0, index - REACH), index + REACH + 1);
    const lows = near.filter(
      (low) => isHalf(low) && low.bits !== 0n && decimalDigits(joined(low, high)) <= TELLING_DIGITS,
    );
    const costs = lows.map((low) => floatCost(joined(low, high)));
    const least = Math.min(...costs);
    if (least > floatCost(high) + COST.distantHalf) continue;
    const fitting = lows.filter((_, at) => costs[at] === least);
    const low = fitting.find((one) => !halves.has(one)) ?? fitting[0];
    doubles.push(joined(low, high));
    halves.add(high).add(low);
  }
  const taken = new Set([...halves].map(({ bits }) => bits));
  const rest = words.filter(({ bits }) => !taken.has(bits));
  return [
    ...doubles,
    ...withDoubles(rest, sizes, doubles.length > 0 ? COST.zeroHalf.amongDoubles : COST.zeroHalf.alone),
  ];
}
