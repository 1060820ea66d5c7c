import { MODBUS_ASCII } from '../scan/literals/modbus-ascii.js';
import { findCbor } from './documents/cbor.js';
import { findMessagePack } from './documents/messagepack.js';
import { type Frame, type FrameFinder, type FrameReader, type Placed, tooLong, whole } from './frame.js';
import { CONVINCING, framingAsStream, framingByLines } from './framing.js';
import { findDamagedModbusAscii, findWrittenModbusAscii, readModbusAscii } from './modbus/ascii.js';
import { numberReplies } from './modbus/replies.js';
import { findFlawedModbusRtu, leavesMuchOver, readModbusRtu } from './modbus/rtu.js';
import { readModbusTcp } from './modbus/tcp.js';
import { findProtobuf } from './protobuf.js';
import { findSensirion } from './sensirion.js';
import { readWkb } from './wkb.js';

/** Frames that show where they end, and whether their check is strong enough to find them among other bytes. */
const READERS: [FrameReader, boolean][] = [
  [readModbusRtu, true],
  [readModbusTcp, true],
  [readModbusAscii, false],
  [readWkb, false],
];

const WITH_CHECKS: FrameFinder[] = [
  ...READERS.map(([read]) => whole(read)),
  findFlawedModbusRtu,
  findDamagedModbusAscii,
  findSensirion,
];
const FINDERS: FrameFinder[] = [...WITH_CHECKS, findCbor, findMessagePack, findProtobuf];

/** Notations that only one protocol is written in. Without its checksum, a Modbus message is the same on any transport. */
const BY_NOTATION: Record<string, FrameFinder[]> = { [MODBUS_ASCII]: [findWrittenModbusAscii, findFlawedModbusRtu] };

const SHORTEST_FRAME = 3;
/** Each frame takes a hundred times the memory of its bytes, so a longer run is laid out by its columns alone. */
const LONGEST_RUN = 2 ** 20;
/** Bytes that parse with lower odds are not worth a mention. */
const LEAST_ODDS = 0.02;

function framesBy(finders: FrameFinder[], bytes: Uint8Array): Frame[] {
  if (bytes.length < SHORTEST_FRAME || bytes.length > LONGEST_RUN) return [];
  return finders
    .map((find) => find(bytes))
    .filter((frame): frame is Frame => frame !== undefined && frame.odds >= LEAST_ODDS && !frame.isTooLong)
    .sort((left, right) => right.odds - left.odds);
}

/** The frames that the bytes could be, likeliest first. */
export const findFrames = (bytes: Uint8Array, notation = ''): Frame[] =>
  framesBy(BY_NOTATION[notation] ?? FINDERS, bytes);

/** A shorter run reaches no limit. */
const WITHIN_LIMITS = 20_000;

/** What to say of bytes that begin as frames do, and are more than is read. */
export function remarkOnLimit(bytes: Uint8Array): string | undefined {
  if (bytes.length <= WITHIN_LIMITS) return undefined;
  const documents = [findCbor, findMessagePack, findProtobuf].map((find) => find(bytes));
  const first = bytes.length > LONGEST_RUN ? [...READERS.map(([read]) => read(bytes)), ...documents] : [];
  const frame = first.find((one) => one && one.odds >= CONVINCING);
  return (frame ? tooLong(frame.id, frame.name, '1 MiB') : documents.find((one) => one?.isTooLong))?.remark;
}

/** Enough bytes to tell that one number is repeated. */
const REPEAT_SAMPLE = 256;

/** If one number parses by chance, so do all its copies, and they would count as evidence. */
const repeatsOneNumber = (bytes: Uint8Array): boolean =>
  [4, 8].some(
    (size) =>
      bytes.length >= 2 * size &&
      bytes.length % size === 0 &&
      bytes.subarray(size, REPEAT_SAMPLE).every((byte, at) => byte === bytes[at]),
  );

const logOddsOf = (placed: Placed[]): number =>
  placed.length ? placed.reduce((sum, { frame }) => sum + Math.log(frame?.odds ?? 1), 0) : -Infinity;

function likeliestFraming(bytes: Uint8Array, lineOffsets: number[], notation: string): Placed[] {
  const finders = BY_NOTATION[notation] ?? (repeatsOneNumber(bytes) ? WITH_CHECKS : FINDERS);
  const find = (stretch: Uint8Array): Frame[] => framesBy(finders, stretch).filter((frame) => !leavesMuchOver(frame));
  const lines = lineOffsets.length > 1 ? framingByLines(bytes, lineOffsets, find) : [];
  if (lines.length > 0 && lines.every(({ frame }) => frame && frame.odds >= CONVINCING)) return lines;
  const [frame] = find(bytes);
  // Messages of a line each also parse as one sequence, but the lines say more. Registers may run on over lines.
  if (frame && !frame.holdsRegisters && lines.length > 0 && lines.every((line) => line.frame?.id === frame.id)) {
    if (logOddsOf(lines) >= Math.log(Math.min(frame.odds, CONVINCING))) return lines;
  }
  return [
    lines,
    frame ? [{ offset: 0, length: bytes.length, frame }] : [],
    ...READERS.map(([read, mayHaveGaps]) => framingAsStream(bytes, read, mayHaveGaps)),
  ].reduce((best, framing) => (logOddsOf(framing) > logOddsOf(best) ? framing : best));
}

/** The likeliest division of a run into frames, which covers all its bytes; empty if there is none. */
export function findFraming(bytes: Uint8Array, lineOffsets: number[] = [], notation = ''): Placed[] {
  if (bytes.length > LONGEST_RUN) return [];
  const placed = likeliestFraming(bytes, lineOffsets, notation);
  numberReplies(placed);
  return placed;
}
