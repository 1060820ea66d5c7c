import { type Answer, answerTo } from '../../core/answer/answer.js';
import { columnFor } from '../../core/decode/choice.js';
import { parseKnownValues } from '../../core/evidence/known-values.js';
import { InputError } from '../../core/input-error.js';
import { around } from '../../core/layouts/edits.js';
import { type PlacedLayout, pinnedBy } from '../../core/layouts/placed.js';
import { isCut, isNumber } from '../../core/model/field.js';
import { type Run, shareText, spanOf } from '../../core/scan/run.js';
import { type Column, haveOneType, isSameReading, memberOf } from '../../core/search/column.js';
import type { Spot } from '../../messages/parts-view.js';
import type { Query } from '../../messages/requests.js';
import { type Scanned, scannedInput } from './inputs.js';

/** What a query comes to. */
export interface Resolved {
  scanned: Scanned;
  /** Of the whole input. */
  whole: Answer;
  /** Of the run that is shown, and other ways to scan its text. */
  answer: Answer;
  reading: Column;
  /** The user has picked a reading that is neither the best nor one of its parts. */
  isChosen: boolean;
  /** The parts that the reading belongs to, and its place there. */
  parts: Column[];
  spot: Spot;
  /** The layouts that gave those parts, where they had to be arranged around the reading. */
  adopted?: PlacedLayout[];
  /** Why the expected value was not used. */
  hintFault?: string;
}

/** A table asks many times about one input, so its last few answers are kept. */
const answers = new WeakMap<Scanned, Map<string, Answer>>();
const MOST_KEPT = 8;

function answerFor(scanned: Scanned, { fixed, layouts }: Query, expect: string | undefined, near?: Run): Answer {
  const known = answers.get(scanned) ?? new Map<string, Answer>();
  answers.set(scanned, known);
  const key = JSON.stringify([fixed, layouts ?? [], expect, near && spanOf(near)]);
  let answer = known.get(key);
  if (!answer) {
    const runs = near ? scanned.runs.filter((run) => shareText(run, near)) : scanned.runs;
    answer = answerTo(
      scanned.source,
      { ...fixed, expect },
      { ...scanned, runs },
      pinnedBy(layouts ?? [], scanned.runs),
    );
    if (known.size >= MOST_KEPT) known.clear();
    known.set(key, answer);
  }
  return answer;
}

function faultOfHint(expect: string | null): string | undefined {
  try {
    if (expect?.trim()) parseKnownValues(expect.trim());
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

function spotOf(parts: Column[], reading: Column): Spot | undefined {
  for (const [part, own] of parts.entries()) {
    const isAlike = haveOneType(own, reading) && own.field.scale === reading.field.scale;
    const member = isAlike ? memberOf(own, reading) : undefined;
    if (member !== undefined) return { part, member };
  }
  return undefined;
}

/** The parts if the reading is among them, or else that alone. */
function partsAround(reading: Column, parts: Column[]): Pick<Resolved, 'parts' | 'spot'> {
  const spot = spotOf(parts, reading);
  return spot ? { parts, spot } : { parts: [reading], spot: { part: 0, member: reading.focus } };
}

const partLike = ({ parts }: Answer, picked: Column): Column | undefined =>
  parts.find((part) => isSameReading(part, picked));

/** A hint that is half typed does not take the answer away. */
export function resolve(query: Query): Resolved | (Pick<Resolved, 'scanned' | 'whole'> & { reading?: undefined }) {
  const scanned = scannedInput(query);
  const hintFault = faultOfHint(query.expect);
  const expect = hintFault ? '' : (query.expect ?? undefined);
  const whole = answerFor(scanned, query, expect);
  const first = whole.readings.at(0);
  // What the user has given a name is what they want to know.
  const named =
    query.layouts?.length && !first?.hint
      ? whole.parts.find(
          (part) => part.statedBy && part.field.name && isNumber(part.field) && part.field.role === 'value',
        )
      : undefined;
  const picked = (query.choice && columnFor(query.choice, scanned.runs)) || named || first;
  if (!picked) return { scanned, whole };

  const { run } = picked.records.stream;
  const isElsewhere = first && !shareText(run, first.records.stream.run) && !partLike(whole, picked);
  const answer = isElsewhere ? answerFor(scanned, query, expect, run) : whole;
  const ranked = answer.readings.find((one) => isSameReading(one, picked));
  const own = first && isSameReading(first, picked) ? first : partLike(answer, picked);
  const reading = { ...(own ?? ranked ?? picked), focus: picked.focus };
  const found = { scanned, whole, answer, reading, isChosen: !own, hintFault };
  if (own || isCut(reading.field)) return { ...found, ...partsAround(reading, own ? answer.parts : []) };
  const adopted = around(reading, query.layouts ?? [], answer.parts, scanned.runs);
  const { parts } = answerFor(scanned, { ...query, fixed: {}, layouts: adopted }, '', isElsewhere ? run : undefined);
  return { ...found, ...partsAround(reading, parts), adopted };
}

export function requireReading(query: Query): Resolved {
  const resolved = resolve(query);
  if (resolved.reading) return resolved;
  throw new InputError('There are no bytes to read.');
}
