import { bytesToCode, codeToBytes } from '../formats/bytes.js';
import { Estimate, estimatorOf } from '../formats/estimate.js';
import { type Format, isInteger } from '../formats/format.js';
import { ordersOf } from '../formats/orders.js';
import { leadingText } from '../formats/value-text.js';
import { type Exact, multiply } from '../number/exact.js';
import { parseNumber } from '../number/parse.js';
import { printExact } from '../number/print.js';
import { fitOf, type Hint } from '../rank/hint.js';
import { chanceOfCode, chanceOfScaled } from '../rank/plausibility.js';
import { SCALES, type Scale, UNSCALED_SHARE } from '../rank/scales.js';
import { type Mistake, UNKNOWN } from './mistakes.js';
import { chanceOfSighting, type Sighting } from './sighting.js';

/** One way that the true value may have been stored. */
export interface Origin {
  format: Format;
  scale?: Scale;
  share: number;
  /** The bytes of values that the hint makes likely, to stand in where the wrong value says nothing. */
  guesses: number[][];
}

export interface Finding {
  /** The probability of the wrong value, if this is what happened. */
  chance: number;
  /** The likeliest true value. */
  bytes: number[];
}

/** Only scales as common as a tenth, a hundredth and a thousandth are tried. */
const LEAST_SCALE_SHARE = 0.05;
const GUESSES_IN_A_RANGE = 9;

function likelyValues({ centre, bands: [{ low, high }] }: Hint): number[] {
  if (centre !== undefined) return [centre];
  const from = Number.isFinite(low) ? low : Math.min(high, 0) * 10 - 100;
  const to = Number.isFinite(high) ? high : Math.max(low, 0) * 10 + 100;
  return Array.from(
    { length: GUESSES_IN_A_RANGE },
    (_, index) => from + ((to - from) * (index + 0.5)) / GUESSES_IN_A_RANGE,
  );
}

export function originsOf(format: Format, hint: Hint): Origin[] {
  const scales = isInteger(format) ? SCALES.filter(({ share }) => share > LEAST_SCALE_SHARE) : [];
  return [undefined, ...scales].flatMap((scale) => {
    const guesses = likelyValues(hint).flatMap((number) => {
      const encoded = format.encode(parseNumber(String(number / (scale?.factor ?? 1))).value, 'nearest-even');
      return encoded && encoded.status !== 'overflow' ? [codeToBytes(format, encoded.bits)] : [];
    });
    const share = format.share * (scale?.share ?? (isInteger(format) ? UNSCALED_SHARE : 1));
    return guesses.length > 0 ? [{ format, scale, share, guesses }] : [];
  });
}

const estimate = new Estimate();

/** The probability that the true value has these bytes, or any that differ from them only where they are `open`. */
function chanceOfBytes({ format, scale }: Origin, bytes: number[], open: boolean[], hint: Hint): number {
  estimatorOf(format)(bytes, 0, ordersOf(format.size)[0].positions, estimate);
  const value = estimate.value * (scale?.factor ?? 1);
  const step = Math.abs(value) / estimate.significand;
  const fit = fitOf(hint, value, isInteger(format) || estimate.kind !== 'number' ? 0 : step);
  if (!fit || fit === 'far') return 0;
  const chance =
    scale && value ? chanceOfScaled(estimate.value, scale.factor, hint) : chanceOfCode(format, estimate, hint);
  if (!open.includes(true) || estimate.kind !== 'number') return chance;

  const { low, high, weight } =
    hint.bands.find((band) => band.fit === fit && value >= band.low && value <= band.high) ?? hint.bands[0];
  const codes = Math.max(1, Math.min(high - low, Math.abs(value)) / step);
  const alike = open.reduce(
    (count, isOpen, index) =>
      count * (isOpen ? Math.max(1, Math.min(256, codes / 256 ** (bytes.length - 1 - index))) : 1),
    1,
  );
  return Math.max(chance, (weight * alike) / codes / 2);
}

/** Whether these mistakes, made on a value that the hint allows, give the wrong value. Works from both ends. */
export function tryMistakes(origin: Origin, mistakes: Mistake[], sighting: Sighting, hint: Hint): Finding | undefined {
  const lost = sighting.patterns.map((pattern) => mistakes.reduceRight((bytes, { undo }) => undo(bytes), pattern));
  const seen = new Set<string>();
  let total = 0;
  let best: Finding | undefined;
  for (const known of [...origin.guesses, ...lost]) {
    const open = known.map((byte) => byte === UNKNOWN);
    for (const guess of open.includes(true) ? origin.guesses : [known]) {
      const bytes = known.map((byte, index) => (open[index] ? guess[index] : byte));
      const prior = chanceOfBytes(origin, bytes, open, hint);
      if (prior === 0 || seen.has(bytes.join())) continue;
      seen.add(bytes.join());
      const chance = prior * chanceOfOutcome(bytes, mistakes, sighting);
      total += chance;
      if (chance > (best?.chance ?? 0)) best = { chance, bytes };
      if (chance > 0) break;
    }
  }
  return best && { ...best, chance: total };
}

function chanceOfOutcome(bytes: number[], mistakes: Mistake[], sighting: Sighting): number {
  let current = bytes;
  for (const { apply } of mistakes) {
    const next = apply(current);
    // A mistake that changes nothing explains nothing.
    if (next.join() === current.join()) return 0;
    current = next;
  }
  return chanceOfSighting(sighting, current);
}

export function valueOfFinding({ format, scale }: Origin, { bytes }: Finding): string {
  const code = bytesToCode(format, bytes);
  return scale ? printExact(multiply(format.decode(code).value as Exact, scale.exact)) : leadingText(format, code);
}
