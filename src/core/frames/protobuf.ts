import type { Field } from '../model/field.js';
import { LONGEST_VARINT } from '../model/read.js';
import { isEveryday } from '../number/everyday.js';
import { counted } from '../wording.js';
import { type FrameFinder, tooLong } from './frame.js';
import { CONVINCING } from './framing.js';
import { arrayIn, DEEPEST, nestedFrame, tooDeep, type Walk } from './nested.js';
import { isReadable, oddsOfText, textAt } from './text.js';

const VARINT = 0;
const DELIMITED = 2;
/** By wire type. Groups, long deprecated, are not read. */
const FIXED_SIZES: Record<number, number> = { 1: 8, 5: 4 };
const ID = 'protocol-buffers';
const NAME = 'Protocol Buffers';
const LAST_FIELD = 2 ** 29 - 1;

/** Many bytes parse as a message, and few that people select are one. */
const RARITY = 0.004;
/** How much more often each thing is seen in a real message than by chance. */
const ODDS = {
  /** Encoders write fields in the order of their numbers, which have few gaps. */
  nextField: 32,
  nearField: 3,
  farField: 0.2,
  earlierField: 0.02,
  /** Repeated numbers are packed as a rule, while any array repeats its bytes. */
  repeatedNumber: 1,
  repeatedDelimited: 2,
  /** Zeros are left out of messages, and fill other data. */
  zero: 0.05,
  /** Whether a length frames something that makes sense. */
  explained: 4,
  unexplained: 0.4,
};
const NEAR = 4;
/** A walk stops at these odds, so that other data costs little. */
const HOPELESS = 1e-5;
/** Any array of records parses as one field repeated, and real messages pack long arrays. */
const MOST_TAGS_AND_VALUES = 20_000;

/** Packed floats are told from other bytes by most of their first values having everyday sizes. */
const PACKED = { sample: 32, share: 0.8 };

/** The value and the end. Encoders do not pad varints. */
function varintAt(bytes: Uint8Array, start: number, limit: number): [bigint, number] | undefined {
  let value = 0n;
  for (let at = start; at < Math.min(limit, start + LONGEST_VARINT); at++) {
    value |= BigInt(bytes[at] & 127) << BigInt(7 * (at - start));
    if (bytes[at] < 128) return (at > start && bytes[at] === 0) || value >> 64n ? undefined : [value, at + 1];
  }
  return undefined;
}

/** The size of the floats that fill these bytes, if any do. */
function packedSize(bytes: Uint8Array, start: number, end: number): number | undefined {
  const view = new DataView(bytes.buffer, bytes.byteOffset + start, end - start);
  const sampleOf = (size: number): number[] =>
    Array.from({ length: (end - start) % size ? 0 : Math.min(PACKED.sample, (end - start) / size) }, (_, index) =>
      Math.abs(size === 4 ? view.getFloat32(4 * index, true) : view.getFloat64(8 * index, true)),
    );
  const fits = (values: number[]): boolean =>
    values.filter((value) => value === 0 || isEveryday(value)).length > PACKED.share * values.length;
  const singles = sampleOf(4);
  // A round float64 reads as a zero and a float32.
  const hasLowHalves = singles.some((value, index) => index % 2 === 0 && value !== 0);
  if (fits(sampleOf(8)) && !(hasLowHalves && fits(singles))) return 8;
  return fits(singles) ? 4 : undefined;
}

function oddsOfStep(step: number, type: number): number {
  if (step === 0) return type === DELIMITED ? ODDS.repeatedDelimited : ODDS.repeatedNumber;
  if (step < 0) return ODDS.earlierField;
  return step === 1 ? ODDS.nextField : step <= NEAR ? ODDS.nearField : ODDS.farField;
}

/** Adds the fields of a length-delimited value, and gives their odds. */
function readDelimited(
  bytes: Uint8Array,
  offset: number,
  end: number,
  path: string,
  depth: number,
  walk: Walk,
): number {
  if (offset === end) return ODDS.unexplained;
  const place = { offset, size: end - offset, name: `field ${path}` };
  const text = textAt(bytes, offset, end);
  if (isReadable(text)) {
    walk.fields.push({ ...place, role: 'text', text });
    return oddsOfText(text);
  }
  if (depth === DEEPEST) {
    walk.fields.push(tooDeep(offset, end));
    walk.isTooDeep = true;
    return 1;
  }
  const before = walk.fields.length;
  const { isTooDeep } = walk;
  const odds = readMessage(bytes, offset, end, `${path}.`, depth + 1, walk);
  const size = packedSize(bytes, offset, end);
  if (odds >= (size ? ODDS.nextField : ODDS.farField)) return ODDS.explained * odds;
  walk.fields.length = before;
  walk.isTooDeep = isTooDeep;
  walk.fields.push(size ? floats(place, size) : { ...place, role: 'unknown' });
  return size ? ODDS.explained : ODDS.unexplained;
}

const floats = (place: Pick<Field, 'offset' | 'size' | 'name'>, size: number): Field => ({
  ...place,
  ...arrayIn(place.size, size),
  role: 'value',
  format: `float${8 * size}`,
  order: 'little',
});

/** Adds the fields of a message, and gives their odds: 0 if it is none. */
function readMessage(
  bytes: Uint8Array,
  start: number,
  limit: number,
  prefix: string,
  depth: number,
  walk: Walk,
): number {
  let odds = 1;
  for (let at = start, previous = 0; at < limit; ) {
    const [tag, offset] = varintAt(bytes, at, limit) ?? [0n, 0];
    const field = Number(tag >> 3n);
    const type = Number(tag & 7n);
    if (field === 0 || field > LAST_FIELD) return 0;
    const name = `field ${prefix}${field}`;
    walk.fields.push({ role: 'constant', offset: at, size: offset - at, name: 'tag' });
    odds *= oddsOfStep(field - previous, type);
    previous = field;

    const size = FIXED_SIZES[type];
    const [value, end] = size ? [0n, offset + size] : (varintAt(bytes, offset, limit) ?? [0n, Infinity]);
    at = type === DELIMITED ? end + Number(value) : end;
    if (at > limit) return 0;
    const place = { offset, size: end - offset, name };
    if (size) walk.fields.push(floats(place, size));
    else if (type === VARINT) {
      walk.fields.push({ ...place, role: 'value', text: String(BigInt.asIntN(64, value)) });
      if (value === 0n) odds *= ODDS.zero;
    } else if (type === DELIMITED) {
      walk.fields.push({ ...place, name: 'length', role: 'length', text: String(value) });
      odds *= readDelimited(bytes, end, at, `${prefix}${field}`, depth, walk);
    } else return 0;
    if (walk.fields.length > MOST_TAGS_AND_VALUES) walk.isTooLong = RARITY * odds >= CONVINCING;
    if (odds < HOPELESS || walk.fields.length > MOST_TAGS_AND_VALUES) return 0;
  }
  return odds;
}

export const findProtobuf: FrameFinder = (bytes) => {
  const walk: Walk = { fields: [] };
  const odds = RARITY * readMessage(bytes, 0, bytes.length, '', 0, walk);
  if (odds === 0) return walk.isTooLong ? tooLong(ID, NAME, counted(MOST_TAGS_AND_VALUES / 2, 'field')) : undefined;
  const detail = 'without its schema, a field of 4 or 8 bytes may be a float or an integer';
  return nestedFrame({ id: ID, name: NAME, odds, isUntyped: true }, walk, `This reads as ${NAME}`, detail);
};
