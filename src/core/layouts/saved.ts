// Finds where a layout that the user has kept fits new bytes.
import { protocolOf } from '../frames/frame.js';
import { isFloat } from '../model/field.js';
import type { Layout } from '../model/layout.js';
import { isEveryday } from '../number/everyday.js';
import type { Run } from '../scan/run.js';
import { type Column, columnsOf, haveOneType, memberOf, numbersOf } from '../search/column.js';
import { type Stream, streamsOf } from '../search/stream.js';
import { blankLayout, type PlacedLayout } from './placed.js';

export interface SavedLayout extends Layout {
  name: string;
  /** The frame whose payload it describes, or the label of its lines, such as a CAN identifier. */
  kind?: string;
}

export interface Fitting {
  layout: PlacedLayout;
  /** Nothing in the bytes speaks against it, and it is more than one value that any bytes would fit. */
  isConvincing: boolean;
}

const MEMBERS_CHECKED = 64;
/** A float that was found unaided with this probability must be among the layout's. */
const TRUSTED = 0.7;

/** A device sends the same registers over any of Modbus's carriers. */
export const kindOf = ({ frame, label }: Stream): string | undefined =>
  frame ? (frame.modbus ? `${protocolOf(frame)}-${frame.modbus.kind}` : frame.id) : label;

function fitting(saved: SavedLayout, stream: Stream, parts: Column[], runs: Run[]): Fitting[] {
  const { name, length, fields, kind } = saved;
  const end = stream.bytes.length;
  const isWrapped = !stream.places && (stream.recordLength ?? 0) <= 2 * stream.unit;
  const hasRoom = end > 0 && end % length === 0 && (isWrapped || stream.recordLength === length || end === length);
  const own = kindOf(stream);
  if (!hasRoom || (kind && own && kind !== own)) return [];
  const records = { stream, start: 0, end, length };
  const floats = fields.filter(isFloat).flatMap((field) => columnsOf(records, field));
  if (!floats.flatMap(numbersOf).every((value) => value === 0 || isEveryday(value))) return [];
  const isKept = (member: Column): boolean =>
    floats.some((one) => haveOneType(one, member) && memberOf(one, member) !== undefined);
  const isAgainst = (part: Column): boolean =>
    part.records.stream.run === stream.run &&
    part.probability >= TRUSTED &&
    isFloat(part.field) &&
    (part.records.stream === stream || !stream.places) &&
    !Array.from({ length: Math.min(part.count, MEMBERS_CHECKED) }, (_, focus) => ({ ...part, focus })).every(isKept);
  const isTelling = kind === undefined ? fields.length > 1 && (floats.length > 0 || end === length) : kind === own;
  return [
    { layout: { ...blankLayout(records, runs), fields, name }, isConvincing: isTelling && !parts.some(isAgainst) },
  ];
}

/** For each saved layout, the first stream of the run that it fits. `parts` were found without any. */
export function fittingsOf(saved: SavedLayout[], run: Run, parts: Column[], runs: Run[]): Fitting[] {
  const { whole, lines, framings } = streamsOf(run);
  const isFramed = parts.some(({ records }) => records.stream.frame);
  const streams = isFramed ? framings.flatMap(({ groups }) => groups.map(({ payload }) => payload)) : [...lines, whole];
  return saved.flatMap((one) => streams.flatMap((stream) => fitting(one, stream, parts, runs)).slice(0, 1));
}
