// Keeps a layout, and finds where it fits new bytes.
import { certaintyOf } from '../answer/confidence.js';
import { fromHex, toHex } from '../formats/bytes.js';
import { protocolOf } from '../frames/frame.js';
import { endOf, isFloat, isNumber } from '../model/field.js';
import type { Layout } from '../model/layout.js';
import { isEveryday } from '../number/everyday.js';
import type { Run } from '../scan/run.js';
import { type Column, columnsOf, haveOneType, memberOf, numbersOf, type Records } from '../search/column.js';
import { type Stream, streamsOf } from '../search/stream.js';
import { recordsToEdit, shownFieldsOf } from './edits.js';
import { blankLayout, type PlacedLayout } from './placed.js';

/** What the bytes were like that a layout was made on. */
interface Likeness {
  /** One record in hex, with zeros for its numbers. Encode fills it in. */
  template: string;
  /** The offsets of the bytes that were the same in every record. */
  constants: number[];
  /** By field, the least and the greatest of its values; null where it is no measurement. */
  ranges: ([number, number] | null)[];
}

export interface SavedLayout extends Layout {
  name: string;
  /** The frame whose payload it describes, or the label of its lines, such as a CAN identifier. */
  kind?: string;
  /** Layouts saved by version 2 have none. */
  like?: Likeness;
}

export interface Fitting {
  layout: PlacedLayout;
  /** The bytes are like those that it was made on, and nothing in them speaks against it. */
  isConvincing: boolean;
}

const MEMBERS_CHECKED = 64;
/** A float that was found unaided with this probability must be among the layout's. */
const TRUSTED = 0.7;
/** A later value may be this many times larger or smaller than those seen, and one field in so many further off. */
const DRIFT = { factor: 4, fields: 4 };

/** A device sends the same registers over any of Modbus's carriers. */
const kindOf = ({ frame, label }: Stream): string | undefined =>
  frame ? (frame.modbus ? `${protocolOf(frame)}-${frame.modbus.kind}` : frame.id) : label;

const valuesIn = (records: Records, field: Layout['fields'][number]): number[] =>
  columnsOf(records, field).flatMap(numbersOf);

/** The record of a group as it is shown, with what its bytes are like. */
export function toSave(group: Column[], name: string): SavedLayout {
  const records = recordsToEdit(group);
  const { stream, start, length } = records;
  const fields = shownFieldsOf(group);
  const template = stream.bytes.slice(start, start + length);
  const measured = fields.filter((field) => isNumber(field) && field.role !== 'constant' && field.role !== 'length');
  for (const field of measured) template.fill(0, field.offset, endOf(field));
  const constants = group
    .filter(({ field, count }) => count > 1 && (field.role === 'constant' || field.role === 'length'))
    .flatMap(({ field }) => Array.from({ length: field.size }, (_, at) => field.offset + at));
  const ranges = fields.map((field): [number, number] | null => {
    const values = field.role === 'value' && isNumber(field) ? valuesIn(records, field).filter(Number.isFinite) : [];
    return values.length > 0 ? [Math.min(...values), Math.max(...values)] : null;
  });
  const kind = kindOf(stream);
  return { name, length, fields, ...(kind && { kind }), like: { template: toHex(template), constants, ranges } };
}

function isNear(value: number, [least, most]: [number, number]): boolean {
  const [low, high] = [Math.abs(least), Math.abs(most)].sort((left, right) => left - right);
  const smallest = least <= 0 && most >= 0 ? 0 : low / DRIFT.factor;
  return Math.abs(value) >= smallest && Math.abs(value) <= (high * DRIFT.factor || Infinity);
}

function isAlike({ fields, like }: SavedLayout, records: Records): boolean {
  const template = fromHex(like?.template ?? '');
  if (like?.constants.some((at) => records.stream.bytes[at] !== template[at])) return false;
  const ranged = fields.flatMap((field, index) => (like?.ranges[index] ? [{ field, range: like.ranges[index] }] : []));
  const far = ranged.filter(({ field, range }) => {
    const values = valuesIn(records, field);
    return 2 * values.filter((value) => isNear(value, range)).length < values.length;
  });
  return far.length * DRIFT.fields <= ranged.length;
}

/** Almost any bytes can be cut into integers, so one counts only if it is sure, and expected or all that the bytes hold. */
const isTrusted = (part: Column): boolean =>
  isFloat(part.field)
    ? part.probability >= TRUSTED
    : Boolean(part.hint || (part.isWhole && part.count === 1)) && certaintyOf(part) === 'sure';

function fitting(saved: SavedLayout, stream: Stream, parts: Column[], runs: Run[]): Fitting[] {
  const { name, length, fields, kind, like } = saved;
  const end = stream.bytes.length;
  const isWrapped = !stream.places && (stream.recordLength ?? 0) <= 2 * stream.unit;
  const hasRoom = end > 0 && end % length === 0 && (isWrapped || stream.recordLength === length || end === length);
  const own = kindOf(stream);
  if (!hasRoom || (kind && own && kind !== own)) return [];
  const records = { stream, start: 0, end, length };
  const floats = fields.filter(isFloat).flatMap((field) => columnsOf(records, field));
  const isSimilar = isAlike(saved, records);
  if (!(like && isSimilar) && !floats.flatMap(numbersOf).every((value) => value === 0 || isEveryday(value))) return [];
  const numbers = fields.filter(isNumber).flatMap((field) => columnsOf(records, field));
  const isKept = (member: Column): boolean =>
    numbers.some((one) => haveOneType(one, member) && memberOf(one, member) !== undefined);
  const isAgainst = (part: Column): boolean =>
    part.records.stream.run === stream.run &&
    isTrusted(part) &&
    (part.records.stream === stream || !stream.places) &&
    !Array.from({ length: Math.min(part.count, MEMBERS_CHECKED) }, (_, focus) => ({ ...part, focus })).every(isKept);
  const isTelling =
    kind === undefined ? fields.length > 1 && (floats.length > 0 || end === length || Boolean(like)) : kind === own;
  return [
    {
      layout: { ...blankLayout(records, runs), fields, name },
      isConvincing: isTelling && isSimilar && !parts.some(isAgainst),
    },
  ];
}

/** For each saved layout, the first stream of the run that it fits. `parts` were found without any. */
export function fittingsOf(saved: SavedLayout[], run: Run, parts: Column[], runs: Run[]): Fitting[] {
  const { whole, lines, framings } = streamsOf(run);
  const isFramed = parts.some(({ records }) => records.stream.frame);
  const streams = isFramed ? framings.flatMap(({ groups }) => groups.map(({ payload }) => payload)) : [...lines, whole];
  return saved.flatMap((one) => streams.flatMap((stream) => fitting(one, stream, parts, runs)).slice(0, 1));
}
