import type { Confidence } from '../answer/confidence.js';
import { fitOf, type Hint, parseHint } from '../evidence/hint.js';
import { type Printed, readPrinted } from '../formats/printed.js';
import { requireText } from '../input-error.js';
import { subtract, toHostNumber } from '../number/exact.js';
import { oddsOfAccident } from './accident.js';
import { asciiCauses } from './ascii.js';
import { byteCauses, scaledSightingsOf, sightingsOf } from './byte-causes.js';
import { type Cause, judge } from './cause.js';
import { type Distance, distanceOfNumbers } from './distance.js';
import { readPair } from './pair.js';
import { precisionCauses } from './precision.js';
import { scaleCauses } from './scale.js';

export interface Diagnosis {
  /** In the first cause; `none` if no cause is likely. */
  confidence: Confidence;
  /** Likeliest first. */
  causes: Cause[];
  notes: string[];
  /** Only for two values that are close. */
  distance?: Distance;
}

const SAME = 'The value that you got is the one that you expected.';

/** Works back from a wrong value, which may be printed to few digits, to the mistake that made it. */
export function diagnose(got: string, expected: string): Diagnosis {
  const pair = readPair(requireText(got, 'The value that you got'), requireText(expected, 'The expected value'));
  const printed = readPrinted(pair.got);
  const hint = parseHint(pair.expected);
  const named = namedNumber(hint);
  if (named?.value.kind === 'finite' && printed.value.kind === 'finite') {
    const isSame = subtract(named.value, printed.value).coefficient === 0n;
    if (isSame) return { confidence: 'none', causes: [], notes: [...pair.notes, SAME] };
  }

  const roundings = named?.value.kind === 'finite' ? precisionCauses(printed, named.value) : [];
  const sightings = sightingsOf(printed);
  const fit = fitOf(hint, toHostNumber(printed.value));
  // What rounds to the expected number was not misread.
  const misreadings =
    fit === 'exact' && named
      ? []
      : [
          ...asciiCauses(sightings, hint),
          ...scaleCauses(printed, hint),
          ...byteCauses([...sightings, ...scaledSightingsOf(printed)], hint),
        ];
  const { confidence, causes } = judge(
    [...roundings.map(({ format: _, ...cause }) => cause), ...misreadings],
    oddsOfAccident(printed, sightings, hint),
  );
  const distance = pair.distance ?? (named && distanceOfNumbers(printed, named, roundings[0]?.format));
  const notes = causes.length > 0 ? pair.notes : [...pair.notes, adviceFor(pair.got, printed, hint)];
  return { confidence, causes, notes, ...(distance && { distance }) };
}

/** The expected number with every digit that was typed, of which the hint keeps only a double's worth. */
function namedNumber({ text, centre }: Hint): Printed | undefined {
  if (centre === undefined) return undefined;
  const typed = /[-+]?\d+(?:\.\d+)?(?:e[-+]?\d+)?/i.exec(text)?.[0];
  return readPrinted(typed && Number(typed) === centre ? typed : String(centre));
}

function adviceFor(got: string, { value }: Printed, hint: Hint): string {
  const fit = fitOf(hint, toHostNumber(value));
  if (fit === 'exact' || fit === 'near') {
    return `${got} is close to what you expected, so the bytes were probably read correctly.`;
  }
  const advice =
    value.kind !== 'finite' || value.coefficient === 0n
      ? `${got} is also what a failed read leaves, so check that the bytes arrive, and decode them.`
      : 'Try all the digits that you got, or decode the raw bytes.';
  return `No likely cause: no known mistake is apt to turn a value ${hint.phrase} into ${got}. ${advice}`;
}
