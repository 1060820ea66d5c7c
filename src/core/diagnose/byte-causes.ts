import type { Hint } from '../evidence/hint.js';
import { spacedHex } from '../formats/bytes.js';
import { FORMATS, requireFormat } from '../formats/catalogue/registry.js';
import { type Format, isInteger } from '../formats/format.js';
import type { Printed } from '../formats/printed.js';
import { decimalOf } from '../model/scales.js';
import type { Weighed } from './cause.js';
import { type Misreading, misreading, misscaling } from './misreadings.js';
import { type Mistake, mistakesFor } from './mistakes.js';
import { type Sighting, scaledSightingIn, sightingsIn } from './sighting.js';
import { COMMON_SCALES, type Origin, originsOf, tryMistakes, valueOfFinding } from './trial.js';

/** The formats that programs read values as, and how often. */
const READ_AS: Record<string, number> = {
  float32: 1,
  float64: 1,
  float16: 1,
  bfloat16: 1,
  int16: 0.5,
  uint16: 0.5,
  int32: 0.6,
  uint32: 0.4,
  int64: 0.6,
  uint64: 0.4,
  int8: 0.5,
  uint8: 0.5,
};
/** Formats less common than this are not tried as the true one. */
const LEAST_PRIOR = 0.0005;
/** Causes this much less likely than the best so far are not tried. */
const NEGLIGIBLE = 1e-3;
/** Two mistakes at once are rarer than their rates alone suggest, because the first to show gets fixed. */
const SECOND_MISTAKE = 0.15;
/** How often a program rounds a float to a few digits. */
const ROUNDED_FOR_SHOW = 0.05;

export const sightingsOf = (printed: Printed): Sighting[] =>
  Object.keys(READ_AS).flatMap((id) => sightingsIn(printed, requireFormat(id)));

export const scaledSightingsOf = (printed: Printed): Sighting[] =>
  Object.keys(READ_AS)
    .map(requireFormat)
    .filter((format) => isInteger(format) && [2, 4].includes(format.size))
    .flatMap((format) => COMMON_SCALES.flatMap((scale) => scaledSightingIn(printed, format, scale) ?? []));

const knownSequences = new Map<string, Mistake[][]>();

/** The sequences of at most two mistakes that leave bytes of the size that was read. */
function sequences(stored: Format, read: Format, most: number): Mistake[][] {
  const key = `${stored.size} ${read.size} ${most}`;
  const found = knownSequences.get(key) ?? listSequences(stored, read, most);
  knownSequences.set(key, found);
  return found;
}

function listSequences(stored: Format, read: Format, most: number): Mistake[][] {
  const sizeAfter = (mistake: Mistake, size: number): number => mistake.apply(new Array<number>(size).fill(0)).length;
  const firsts = most > 0 ? mistakesFor(stored.size) : [];
  const pairs = (most > 1 ? firsts : []).flatMap((first) =>
    mistakesFor(sizeAfter(first, stored.size))
      // Every second mistake worth the search is a wrong order, before or after the other.
      .filter((second) => (first.step === 'byte-order') !== (second.step === 'byte-order'))
      .map((second) => [first, second]),
  );
  return [[], ...firsts.map((first) => [first]), ...pairs].filter(
    (mistakes) => mistakes.reduce((size, mistake) => sizeAfter(mistake, size), stored.size) === read.size,
  );
}

/** How often these steps are all taken, and the result is shown as it was sighted. */
function rateOf(steps: Misreading[], { format, isRounded }: Sighting, isConfused: boolean): number {
  // Half of a float is no float, so printing it as an integer is no second mistake.
  const isDouble = steps.length > 1 && !(steps[0].step === 'half' && steps[1].step === 'bits-as-integer');
  const readAs = isInteger(format) || !isConfused ? READ_AS[format.id] : Math.sqrt(format.prior);
  const rate = steps.reduce((product, { likelihood }) => product * likelihood, isDouble ? SECOND_MISTAKE : 1);
  return rate * readAs * (isRounded ? ROUNDED_FOR_SHOW : 1);
}

function canBeSighted({ format, scale }: Origin, sighting: Sighting): boolean {
  return !sighting.scale || !isInteger(format) || sighting.scale === scale;
}

/** The causes that change the bytes, or what they are taken for. */
export function byteCauses(sightings: Sighting[], hint: Hint): Weighed[] {
  const formats = FORMATS.filter(
    ({ prior, size, width }) => prior >= LEAST_PRIOR && [1, 2, 4, 8].includes(size) && width === 8 * size,
  );
  const causes: Weighed[] = [];
  let best = 0;
  for (const origin of formats.flatMap((format) => originsOf(format, hint))) {
    for (const sighting of sightings.filter((one) => canBeSighted(origin, one))) {
      const { format: stored, scale } = origin;
      const confusion = misreading(stored, sighting.format);
      // Without the top bit, signed and unsigned agree.
      if (confusion?.step === 'signedness' && sighting.last[0] < 128) continue;
      const scaling = misscaling(scale, sighting.scale);
      for (const mistakes of sequences(stored, sighting.format, confusion ? 1 : 2)) {
        const misread: Misreading[] = confusion ? [...mistakes, confusion] : mistakes;
        if (misread.length === 0) continue;
        // No finding is more than certain, so a rare mistake on a rare format need not be tried beside a good cause.
        const most = origin.prior * rateOf(misread, sighting, Boolean(confusion)) * (scaling?.likelihood ?? 1);
        const finding = most > best * NEGLIGIBLE && tryMistakes(origin, mistakes, sighting, hint);
        if (!finding) continue;
        best = Math.max(best, most * finding.chance);
        const all = scaling ? [...misread, scaling] : misread;
        const value = valueOfFinding(origin, finding);
        const units = scale ? ` in units of ${decimalOf(scale)}` : '';
        causes.push({
          steps: all.map(({ step }) => step),
          value,
          explanation: `${all.map(({ explanation }) => explanation).join(' ')} As ${stored.name}${units}, ${value} is ${spacedHex(finding.bytes)}.`,
          fix: all.map(({ fix }) => fix).join(' '),
          odds: most * finding.chance,
        });
      }
    }
  }
  return causes;
}
