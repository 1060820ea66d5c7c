import { type Field, positionsOf } from '../../model/field.js';
import { assemble, requireListable, requireRoom } from './assemble.js';
import { type Plan, spanOf } from './plan.js';
import { readerOf } from './reader.js';

/** A solved rule, with one of its messages as the sample. */
export function planOfField(field: Field, bytes: ArrayLike<number>, hasRegisters = false): Plan {
  const reader = readerOf(field);
  const positions = positionsOf(field);
  const length = reader.offset + spanOf(reader);
  requireListable(Math.max(length, bytes.length));
  const given = Array.from(bytes);
  // People leave out leading zeros, so the top bytes of a word may be missing.
  if (given.at(positions.at(-1) as number) === undefined) requireRoom('The rule', length, given);
  const zeros = Array<number>(Math.max(0, length - given.length)).fill(0);
  return assemble([{ ...reader, unit: field.unit }], {
    sample: positions[0] < 0 ? [...zeros, ...given] : [...given, ...zeros],
    hasRegisters: hasRegisters && reader.meaning.kind !== 'varint',
    notes: zeros.length > 0 ? ['Fill a shorter message up with the zeros that it leaves out, as in the sample.'] : [],
  });
}
