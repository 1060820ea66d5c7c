import { orderNamed } from '../formats/orders.js';
import { type Field, formatOf, isPlain, movedBy } from '../model/field.js';
import type { Run } from '../scan/run.js';
import { type Column, seriesOf } from '../search/column.js';
import { streamNamed } from '../search/stream.js';

/** A reading and one of its members, as plain data that can go into a message and come back. */
export interface Choice {
  /** Its index among the runs of the scan. */
  run: number;
  /** The key of its stream, unless that is the whole run. */
  stream?: string;
  /** Its offset is that of the first member in the stream. */
  field: Field;
  stride: number;
  count: number;
  index: number;
}

export function choiceOf(
  { records: { stream, start }, field: { count: _, ...field }, stride, count, focus }: Column,
  runs: Run[],
): Choice {
  return {
    run: runs.indexOf(stream.run),
    ...(stream.key && { stream: stream.key }),
    field: movedBy(field, start),
    stride,
    count,
    index: focus,
  };
}

/** The reading that a choice stands for, if these runs have room for it. */
export function columnFor({ field, stride, count, index, ...place }: Choice, runs: Run[]): Column | undefined {
  const run = runs[place.run];
  const stream = run && streamNamed(run, place.stream);
  const { offset, size, order = 'big' } = field;
  const isSound = !isPlain(field) || ([size, 2 * size].includes(formatOf(field).size) && orderNamed(order, size));
  if (!stream || !isSound || index >= count || offset + (count - 1) * stride + size > stream.bytes.length)
    return undefined;
  return seriesOf({ stream, offset, stride, count }, field, { focus: index });
}
