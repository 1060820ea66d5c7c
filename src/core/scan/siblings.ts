// Strings, constants or dumps of one kind that other text parts are the messages of one log.
import { groupBy } from '../group-by.js';
import { linesOf } from './lines.js';
import { type Claim, makeRun, type Run } from './run.js';
import { isFaint, WEIGHT } from './weights.js';

/** Fewer are as likely examples that have nothing to do with each other, and each is ranked by itself. */
const FEWEST_SIBLINGS = 8;

/** Nothing for a claim that leaves open how it is to be read. */
function kindOf({ runs: [run, ...rivals] }: Claim): string | undefined {
  if (!run || isFaint(run) || rivals.some(({ weight }) => weight > run.weight * WEIGHT.secondGuess)) return undefined;
  return [run.notation, run.stated?.format, run.writing, run.unit, run.weight > WEIGHT.ambiguous].join();
}

function joined(text: string, siblings: Run[]): Run {
  const length = siblings.reduce((sum, { bytes }) => sum + bytes.length, 0);
  const [{ notation, writing, unit, stated, isDecimal }] = siblings;
  const notes = new Map(siblings.toReversed().flatMap((one) => one.notes.map((note) => [note.text, note] as const)));
  const run = makeRun(new Uint8Array(length), new Uint32Array(length), new Uint32Array(length), {
    notation,
    writing,
    unit,
    stated,
    isDecimal,
    weight: siblings.reduce((most, { weight }) => Math.max(most, weight), 0),
    notes: [...notes.values()],
    isIncomplete: siblings.some(({ isIncomplete }) => isIncomplete),
  });
  const offsets: number[] = [];
  let at = 0;
  for (const { bytes, starts, ends, lines } of siblings) {
    run.bytes.set(bytes, at);
    run.starts.set(starts, at);
    run.ends.set(ends, at);
    for (const offset of lines?.offsets ?? [0]) offsets.push(at + offset);
    at += bytes.length;
  }
  run.lines = linesOf(text, run, offsets);
  return run;
}

/** The runs of one notation's claims, with many of a kind as one. */
export function runsOfClaims(text: string, claims: Claim[]): Run[] {
  return [...groupBy(claims, kindOf)].flatMap(([kind, family]) =>
    kind !== undefined && family.length >= FEWEST_SIBLINGS
      ? joined(
          text,
          family.map(({ runs }) => runs[0]),
        )
      : family.flatMap(({ runs }) => runs),
  );
}
