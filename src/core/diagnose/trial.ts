import { type Band, fitOf, type Hint } from '../evidence/hint.js';
import { chanceOfCode, chanceOfScaled } from '../evidence/plausibility.js';
import { bytesToCode, codeToBytes } from '../formats/bytes.js';
import { Estimate, estimatorOf } from '../formats/estimate.js';
import { type Format, isInteger } from '../formats/format.js';
import { ordersOf } from '../formats/orders.js';
import { leadingText } from '../formats/value-text.js';
import { decimal } from '../model/read.js';
import { decimalOf, type Scale, UNSCALED_PRIOR, USUAL_SCALES } from '../model/scales.js';
import { type Exact, multiply, toHostNumber } from '../number/exact.js';
import { parseNumber } from '../number/parse.js';
import { printExact } from '../number/print.js';
import { type Mistake, UNKNOWN } from './mistakes.js';
import { chanceOfSighting, type Sighting } from './sighting.js';

/** One way that the true value may have been stored. */
export interface Origin {
  format: Format;
  scale?: Scale;
  prior: number;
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
const LEAST_SCALE_PRIOR = 0.05;
export const COMMON_SCALES = USUAL_SCALES.filter(({ prior }) => prior > LEAST_SCALE_PRIOR);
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
  const scales = isInteger(format) ? COMMON_SCALES : [];
  return [undefined, ...scales].flatMap((scale) => {
    const guesses = likelyValues(hint).flatMap((number) => {
      const encoded = format.encode(parseNumber(String(number / (scale?.factor ?? 1))).value, 'nearest-even');
      return encoded && encoded.status !== 'overflow' ? [codeToBytes(format, encoded.bits)] : [];
    });
    const prior = format.prior * (scale?.prior ?? (isInteger(format) ? UNSCALED_PRIOR : 1));
    return guesses.length > 0 ? [{ format, scale, prior, guesses }] : [];
  });
}

const estimate = new Estimate();

/** Leaves the value of the bytes in `estimate`. */
function fitOfBytes({ format, scale }: Origin, bytes: number[], hint: Hint): Band['fit'] | undefined {
  estimatorOf(format)(bytes, 0, ordersOf(format.size)[0].positions, estimate);
  const value = estimate.value * (scale?.factor ?? 1);
  const isCoarse = !isInteger(format) && estimate.kind === 'number';
  const fit = fitOf(hint, value, isCoarse ? Math.abs(value) / estimate.significand : 0);
  return fit === 'far' ? undefined : fit;
}

/** The probability that the true value has these bytes, or any that differ from them only where they are `open`. */
function chanceOfBytes(origin: Origin, bytes: number[], open: boolean[], hint: Hint): number {
  const { format, scale } = origin;
  const fit = fitOfBytes(origin, bytes, hint);
  if (!fit) return 0;
  const value = estimate.value * (scale?.factor ?? 1);
  const step = Math.abs(value) / estimate.significand;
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

const undone = new WeakMap<Sighting, Map<Mistake[], number[][]>>();

/** The bytes that these mistakes would have turned into the sighted ones. Every origin of one size asks for the same. */
function undo(mistakes: Mistake[], sighting: Sighting): number[][] {
  const known = undone.get(sighting) ?? new Map<Mistake[], number[][]>();
  undone.set(sighting, known);
  const lost =
    known.get(mistakes) ??
    sighting.patterns
      .map((pattern) => mistakes.reduceRight((bytes, mistake) => mistake.undo(bytes), pattern))
      // Neighbouring patterns often differ only in bytes that came from elsewhere.
      .filter((bytes, row, rows) => row === 0 || bytes.some((byte, index) => byte !== rows[row - 1][index]));
  known.set(mistakes, lost);
  return lost;
}

/** Whether these mistakes, made on a value that the hint allows, give the wrong value. Works from both ends. */
export function tryMistakes(origin: Origin, mistakes: Mistake[], sighting: Sighting, hint: Hint): Finding | undefined {
  const seen = new Set<string>();
  let total = 0;
  let best: Finding | undefined;
  const bytes = [...origin.guesses[0]];
  for (const known of origin.guesses.concat(undo(mistakes, sighting))) {
    let isOpen = false;
    for (const guess of origin.guesses) {
      // This runs a million times, so it fills one array and copies only what fits.
      for (let index = 0; index < bytes.length; index++) {
        isOpen ||= known[index] === UNKNOWN;
        bytes[index] = known[index] === UNKNOWN ? guess[index] : known[index];
      }
      const outcome = fitOfBytes(origin, bytes, hint) ? chanceOfOutcome(origin.format, bytes, mistakes, sighting) : 0;
      if (outcome > 0 && !seen.has(bytes.join())) {
        seen.add(bytes.join());
        const open = known.map((byte) => byte === UNKNOWN);
        const chance = outcome * chanceOfBytes(origin, bytes, open, hint);
        total += chance;
        if (chance > (best?.chance ?? 0)) best = { chance, bytes: [...bytes] };
        if (chance > 0) break;
      }
      if (!isOpen) break;
    }
  }
  return best && { ...best, chance: total };
}

function chanceOfOutcome(stored: Format, bytes: number[], mistakes: Mistake[], sighting: Sighting): number {
  let current = bytes;
  for (const { apply } of mistakes) {
    const next = apply(current);
    // A mistake that changes nothing explains nothing.
    if (next.length === current.length && next.every((byte, index) => byte === current[index])) return 0;
    current = next;
  }
  const chance = chanceOfSighting(sighting, current);
  return chance > 0 && wouldPrintAlike(numberIn(stored, bytes), sighting) ? 0 : chance;
}

/** Whether the number would look the same without any mistake, as a small integer does whose lower half is read. */
function wouldPrintAlike(number: number, { format, first, last }: Sighting): boolean {
  const ends = [first, last].map((bytes) => numberIn(format, bytes));
  return number >= Math.min(...ends) && number <= Math.max(...ends);
}

const numberIn = (format: Format, bytes: number[]): number =>
  toHostNumber(format.decode(bytesToCode(format, bytes)).value);

export function valueOfFinding({ format, scale }: Origin, { bytes }: Finding): string {
  const code = bytesToCode(format, bytes);
  return scale
    ? printExact(multiply(format.decode(code).value as Exact, decimal(decimalOf(scale))))
    : leadingText(format, code);
}
