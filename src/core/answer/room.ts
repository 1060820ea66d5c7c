import { InputError } from '../input-error.js';
import type { Run } from '../scan/run.js';
import { isFaint } from '../scan/scan.js';
import type { Pinned } from '../search/question.js';
import { streamsOf } from '../search/stream.js';
import { counted } from '../wording.js';

/** The runs in which a layout has room: as their lines, as a frame's payload, or as records of which the last may be cut. */
export function runsThatFit(runs: Run[], { start, length }: Pinned): Run[] {
  const fits = (run: Run): boolean => {
    const { whole, lines, framings } = streamsOf(run);
    const room = run.bytes.length - start;
    const lengths = [...lines, ...framings.flatMap(({ groups }) => groups.map(({ payload }) => payload))].map(
      (one) => one.recordLength,
    );
    if (lengths.includes(length) || (room > 0 && room % length === 0)) return true;
    const isWrapped = !whole.recordLength || whole.recordLength <= whole.unit;
    return isWrapped && room >= 2 * length;
  };
  const serious = runs.filter((run) => !isFaint(run));
  const [best] = (serious.length > 0 ? serious : runs).toSorted(
    (left, right) => right.weight * right.bytes.length - left.weight * left.bytes.length,
  );
  const fitting = runs.filter((run) => fits(run) && (run === best || !isFaint(run)));
  if (!best || fitting.length > 0) return fitting;
  const { recordLength } = streamsOf(best).whole;
  const room = Math.max(0, best.bytes.length - start);
  const has = recordLength
    ? `each line has ${recordLength}`
    : `the text has ${room}${start ? ` from offset ${start}` : ''}`;
  const spare = (recordLength ?? room) - length;
  const remedy =
    spare > 0
      ? ` It ends at offset ${start + length}; add "${spare}x" to pass over the rest.`
      : ` The bytes end at offset ${recordLength ?? best.bytes.length}.`;
  throw new InputError(`The layout takes ${counted(length, 'byte')}, but ${has}.${remedy}`);
}
