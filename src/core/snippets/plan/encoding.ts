// What `encode` does for a whole record: it starts from the sample, writes the fields, and renews the checksums.
import { type Field, positionsOf } from '../../model/field.js';
import { needsLength, type Plan, range, recordsOf, type Variable } from './plan.js';

export interface Encoding {
  /** The sample's first record, with its lengths right and zeros where the code writes. */
  template: number[];
  fields: Variable[];
  checksums: { positions: number[]; follows: Required<NonNullable<Field['follows']>> }[];
  /** Sentences for a comment. */
  notes: string[];
}

export const inWords = ({ id }: Variable): string => id.replaceAll('_', ' ');

const placesOf = ({ offset, positions, size, count = 1 }: Variable): number[] =>
  range(0, count).flatMap((member) => positions.map((position) => offset + member * size + position));

function isWritable(field: Variable): boolean {
  const { kind, meaning, bits, mirrored, size } = field;
  const isInteger = meaning.kind === 'unsigned' || meaning.kind === 'twos-complement';
  return kind === 'float' || (isInteger && size <= 8 && !bits && !mirrored && !needsLength(field));
}

/** Where a field cannot be written, this gives the reason. */
export function encodingOf(plan: Plan): Encoding | string {
  const checks = (plan.checks ?? []).map((field) => ({ positions: positionsOf(field), follows: field.follows }));
  const template = [...recordsOf(plan)[0]];
  const isWithin = (at: number): boolean => at >= 0 && at < template.length;
  const renewed = checks.filter(
    ({ positions, follows }) =>
      follows &&
      positions.length <= 4 &&
      positions.every(isWithin) &&
      (follows.checksum === undefined || [follows.from, follows.to - 1].every(isWithin)),
  );
  const taken = new Set(renewed.flatMap(({ positions }) => positions));
  const free = plan.fields.filter((field) => !placesOf(field).some((at) => taken.has(at)));
  const kept = free.filter(({ kind, role }) => kind === 'text' || role === 'constant' || role === 'length');
  const fields = free.filter((field) => !kept.includes(field));
  const unwritable = fields.find((field) => !isWritable(field));
  if (unwritable)
    return `it writes only float32, float64 and integers of whole bytes, and ${inWords(unwritable)} is ${unwritable.title}`;
  if (fields.length === 0) return 'the record has no value to write';

  for (const at of fields.flatMap(placesOf)) {
    template[at] = 0;
    taken.add(at);
  }
  for (const { positions, follows } of renewed) {
    const length = follows && !follows.checksum ? follows.to - follows.from : 0;
    for (const [place, at] of positions.toReversed().entries()) template[at] = (length >> (8 * place)) & 255;
  }
  const left = checks.filter((check) => !renewed.includes(check)).map(({ positions }) => Math.min(...positions));
  const notes = [
    taken.size < template.length && 'Bytes that it does not write are those of the sample.',
    kept.length > 0 && `These stay as in the sample: ${kept.map(inWords).join(', ')}.`,
    left.length > 0 && `The caller must renew the checksum at byte ${left.join(', ')}.`,
    !plan.checks && taken.size < template.length && 'If they hold a checksum, the caller must renew it.',
  ].filter((note) => note !== false);
  const checksums = renewed.filter((check): check is Encoding['checksums'][0] => Boolean(check.follows?.checksum));
  return { template, fields, checksums, notes };
}
