import type { Written } from '../evidence/priors.js';
import type { Frame, Placed } from '../frames/frame.js';
import { findFrames, findFraming } from '../frames/registry.js';
import { groupBy, groupsBy } from '../group-by.js';
import type { Field } from '../model/field.js';
import type { Run } from '../scan/run.js';

/** Bytes to find layouts for: a whole run, or like messages or their payloads, gathered from it. */
export interface Stream extends Written {
  bytes: Uint8Array;
  /** Tells it from the run's other streams; empty for the whole. That of a lone frame's payload is the frame's id. */
  key: string;
  /** Where each byte lies in the run, if it was gathered. */
  places?: Uint32Array;
  /** The length of each message, where the text or a frame shows it. */
  recordLength?: number;
  /** The frame of each record. */
  frames?: Frame[];
  /** What its lines are labelled with. */
  label?: string;
  /** Of frames with their headers, which state their own fields: their payloads. */
  payload?: Stream;
  /** Of those payloads: the frames around them. */
  wrapping?: Stream;
}

/** Frames of one shape. */
export interface FrameGroup {
  whole: Stream;
  payload: Stream;
  frame: Frame;
}

/** One way to see frames in a run. */
export interface Framing {
  logOfOdds: number;
  groups: FrameGroup[];
  /** What lies between the frames. */
  gaps: Stream[];
}

export interface Streams {
  whole: Stream;
  /** Its lines by label and length, where they differ. */
  lines: Stream[];
  framings: Framing[];
}

/** Shorter lines are a list of bytes or registers, not messages. */
const SHORTEST_MESSAGE = 3;
/** Lines of more kinds than this are cut at random. */
const MOST_GROUPS = 64;
const RECENT_SHAPES = 8;

function gathered(base: Stream, key: string, starts: number[], offsets: ArrayLike<number>): Stream {
  const { length } = offsets;
  const places = new Uint32Array(starts.length * length);
  const bytes = new Uint8Array(places.length);
  for (let record = 0, at = 0; record < starts.length; record++) {
    for (let byte = 0; byte < length; byte++, at++) {
      places[at] = starts[record] + offsets[byte];
      bytes[at] = base.bytes[places[at]];
    }
  }
  return { ...base, key, bytes, places, recordLength: length };
}

const upTo = (length: number): number[] => Array.from({ length }, (_, index) => index);

const keyOf = (length: number, label?: string): string => (label ? `${length} bytes ${label}` : `${length} bytes`);

const messagesOf = (whole: Stream, starts: number[], length: number, label?: string): Stream => ({
  ...gathered(whole, keyOf(length, label), starts, upTo(length)),
  label,
});

function lineGroupsOf(whole: Stream): Stream[] {
  const { offsets = [], labels } = whole.run.lines ?? {};
  const lengthOf = (line: number): number => (offsets[line + 1] ?? whole.bytes.length) - offsets[line];
  if (offsets.every((_, line) => lengthOf(line) < SHORTEST_MESSAGE)) return [];
  const kinds = new Map<string, number[]>();
  for (let line = 0; line < offsets.length; line++) {
    const key = keyOf(lengthOf(line), labels?.[line]);
    if (!kinds.get(key)?.push(line)) kinds.set(key, [line]);
    if (kinds.size > MOST_GROUPS) return [];
  }
  if (kinds.size === 1) whole.recordLength = lengthOf(0);
  return kinds.size === 1
    ? []
    : [...kinds.values()].map((lines) =>
        messagesOf(
          whole,
          lines.map((line) => offsets[line]),
          lengthOf(lines[0]),
          labels?.[lines[0]],
        ),
      );
}

const shapeOf = ({ id, firstRegister, modbus, isDamaged, fields }: Frame): string =>
  [
    id,
    firstRegister,
    modbus?.unit,
    modbus?.code,
    isDamaged,
    ...fields.map(({ name, size, count, format }) => [name, size, count, format]),
  ].join();

const areAlike = (left: Field[], right: Field[]): boolean =>
  left.length === right.length &&
  left.every(({ name, size, count, format }, at) => {
    const other = right[at];
    return name === other.name && size === other.size && count === other.count && format === other.format;
  });

const haveOneShape = (left: Frame, right: Frame): boolean =>
  left.id === right.id &&
  left.isDamaged === right.isDamaged &&
  left.modbus?.unit === right.modbus?.unit &&
  left.modbus?.code === right.modbus?.code &&
  left.firstRegister === right.firstRegister &&
  (left.fields === right.fields || areAlike(left.fields, right.fields));

/** A log repeats a few shapes, and spelling out each frame's would take most of the time. */
function groupByShape(framed: Required<Placed>[]): Map<string, Required<Placed>[]> {
  const recent: [Frame, string][] = [];
  return groupBy(framed, ({ frame }) => {
    const known = recent.find(([other]) => haveOneShape(frame, other));
    if (known) return known[1];
    recent.unshift([frame, shapeOf(frame)]);
    recent.length = Math.min(recent.length, RECENT_SHAPES);
    return recent[0][1];
  });
}

function framingOf(whole: Stream, placed: Placed[]): Framing {
  const framed = placed.filter((one): one is Required<Placed> => one.frame !== undefined);
  const groups = [...groupByShape(framed).values()].map((members, index): FrameGroup => {
    const [{ frame, length }] = members;
    const starts = members.map(({ offset }) => offset);
    const key = placed.length === 1 ? frame.id : `${frame.id}-${index + 1}`;
    const base = {
      ...whole,
      frame,
      frames: members.map((member) => member.frame),
      stated: frame.stated,
      writing: 'bytes',
      unit: 1,
    } as const;
    const inRegisters = frame.holdsRegisters ? ({ writing: 'numbers', unit: 2 } as const) : {};
    const wrapping = gathered(base, `whole-${key}`, starts, upTo(length));
    wrapping.payload = { ...gathered({ ...base, ...inRegisters }, key, starts, frame.payload), wrapping };
    return { frame, whole: wrapping, payload: wrapping.payload };
  });
  const between = groupsBy(
    placed.filter(({ frame }) => !frame),
    ({ length }) => length,
  );
  const gaps = between.map((members) =>
    messagesOf(
      whole,
      members.map(({ offset }) => offset),
      members[0].length,
      'without a frame',
    ),
  );
  return {
    groups,
    gaps,
    logOfOdds: framed.reduce((sum, { frame }) => sum + Math.log(frame.odds), 0),
  };
}

const known = new WeakMap<Run, Streams>();

export function streamsOf(run: Run): Streams {
  const cached = known.get(run);
  if (cached) return cached;
  const { bytes, writing, unit, stated, lines } = run;
  const whole: Stream = { run, bytes, writing, unit, stated, key: '' };
  const alone = stated
    ? []
    : findFrames(bytes, run.notation).map((frame) => [{ offset: 0, length: bytes.length, frame }]);
  const several = stated ? [] : findFraming(bytes, lines?.offsets, run.notation);
  const framings = [...alone, ...(several.length > 1 ? [several] : [])].map((placed) => framingOf(whole, placed));
  const streams = { whole, framings, lines: lineGroupsOf(whole) };
  known.set(run, streams);
  return streams;
}

export function streamNamed(run: Run, key = ''): Stream | undefined {
  const { whole, lines, framings } = streamsOf(run);
  const framed = framings.flatMap(({ groups, gaps }) => [
    ...groups.flatMap((group) => [group.payload, group.whole]),
    ...gaps,
  ]);
  return [whole, ...framed, ...lines].find((stream) => stream.key === key);
}

/** Where a byte of the stream lies in its run. */
export const offsetInRun = ({ places }: Stream, offset: number): number => (places ? places[offset] : offset);
