// Intel HEX and Motorola S-records: lines of a length, an address, data and a checksum.
import { spacedHex } from '../../formats/bytes.js';
import { type Claim, digitValue, MOST_CLAIMS, type Note, RunBuilder, type Span } from '../run.js';

/** `:040100004188588159` or `S10701004188588155` */
const RECORD = /(?<![\w:])(:|S[0-35-9])([\da-f]{8,520})(?!\w)/gi;
/** Between two records of one file. */
const BREAK = /^[\s>]{1,12}$/;
const MOST_NOTES = 3;

/** The bytes in the address of each type of S-record. Types 1 to 3 hold data. */
const ADDRESS_SIZES = [2, 2, 3, 4, 0, 2, 3, 4, 3, 2];
/** The data bytes in Intel's types 1 to 5. Type 0 holds any number. */
const INTEL_SIZES = [undefined, 0, 2, 4, 2, 4];
/** What Intel's types 2 and 4 multiply their value by, to give the base of later addresses. */
const INTEL_BASES: Record<number, number | undefined> = { 2: 0x10, 4: 0x10000 };
const MODBUS_FUNCTIONS = [1, 2, 3, 4, 5, 6, 15, 16];

/** What the first bytes of a record say. */
interface Header {
  notation: string;
  /** Of the whole record in bytes, and of its part before the data. */
  length: number;
  size: number;
  /** What all its bytes add up to, modulo 256. */
  sum: number;
  /** Absent if it holds no data. */
  address?: number;
  base?: number;
}

interface HexRecord extends Span, Header {
  bytes: number[];
}

const integerOf = (bytes: number[]): number => bytes.reduce((value, byte) => value * 256 + byte, 0);

function intelHeader(bytes: number[]): Header | undefined {
  const [count, high, low, type] = bytes;
  if (type !== 0 && INTEL_SIZES[type] !== count) return undefined;
  const factor = INTEL_BASES[type];
  return {
    notation: 'Intel HEX',
    length: count + 5,
    size: 4,
    sum: 0,
    address: type === 0 ? high * 256 + low : undefined,
    base: factor && factor * integerOf(bytes.slice(4, 6)),
  };
}

function motorolaHeader(bytes: number[], type: number): Header | undefined {
  const size = 1 + ADDRESS_SIZES[type];
  if (bytes[0] < size) return undefined;
  const address = type >= 1 && type <= 3 ? integerOf(bytes.slice(1, size)) : undefined;
  return { notation: 'Motorola S-records', length: bytes[0] + 1, size, sum: 255, address };
}

function recordOf({ 0: line, 1: mark, 2: digits, index }: RegExpExecArray): HexRecord | undefined {
  const bytes: number[] = [];
  for (let at = 1; at < digits.length; at += 2)
    bytes.push(digitValue(digits.charCodeAt(at - 1)) * 16 + digitValue(digits.charCodeAt(at)));
  const header = mark === ':' ? intelHeader(bytes) : motorolaHeader(bytes, Number(mark[1]));
  if (!header || digits.length > 2 * header.length) return undefined;
  return Object.assign(header, { bytes, start: index, end: index + line.length });
}

const isWhole = ({ bytes, length }: HexRecord): boolean => bytes.length === length;

/** Modbus ASCII has the same colon and checksum: a request of 7 bytes, or a message with a count of its data. */
const mayBeModbus = ({ notation, bytes, length }: HexRecord): boolean =>
  notation === 'Intel HEX' &&
  MODBUS_FUNCTIONS.includes(bytes[1]) &&
  (length === 7 || bytes[2] === length - 4 || (bytes[1] >= 15 && bytes[6] === length - 8));

function damageOf(record: HexRecord): Note | undefined {
  const { bytes, length, sum, end } = record;
  if (!isWhole(record)) {
    const text = `The selection may be cut: a record has ${bytes.length} of its ${length} bytes.`;
    return { text, at: end - 1, isWarning: true };
  }
  const written = bytes[length - 1];
  const due = (sum + written - bytes.reduce((total, byte) => total + byte, 0)) & 255;
  if (due === written) return undefined;
  const text = `A record's checksum is ${spacedHex([written])} and should be ${spacedHex([due])}, so its bytes may be damaged.`;
  return { text, at: end - 2, isWarning: true };
}

/** Records whose data lies at consecutive addresses, with those without data around them. */
interface Segment extends Span {
  notation: string;
  builder: RunBuilder;
  notes: Note[];
  first: number;
}

function add(segment: Segment, record: HexRecord, base: number): void {
  const { builder, notes } = segment;
  const { bytes, size, length, start, address, notation } = record;
  segment.end = record.end;
  const damage = damageOf(record);
  if (damage && notes.length < MOST_NOTES) notes.push(damage);
  if (address === undefined) return;
  if (builder.length === 0) segment.first = base + address;
  const digits = start + (notation === 'Intel HEX' ? 1 : 2);
  for (let at = size; at < Math.min(bytes.length, length - 1); at++)
    builder.add(bytes[at], digits + 2 * at, digits + 2 * at + 2);
}

function claimOf({ start, end, notation, builder, notes, first }: Segment): Claim {
  if (builder.length === 0)
    return { start, end, runs: [], notes: [{ text: `These lines of ${notation} hold no data.`, at: start }] };
  const address = { first: BigInt(first), radix: 16, digits: first > 0xffff ? 8 : 4 };
  return { start, end, runs: [builder.build({ notation, address, notes, isIncomplete: notes.length > 0 })] };
}

/** The data of the records, as one run for each stretch of addresses. */
export function findHexRecords(text: string): Claim[] {
  // Engines find a single character many times faster than a pattern.
  if (![':', 'S', 's'].some((sign) => text.includes(sign))) return [];
  const segments: Segment[] = [];
  let base = 0;
  for (const match of text.matchAll(RECORD)) {
    const record = recordOf(match);
    if (!record) continue;
    const { start, end, notation, address } = record;
    const last = segments.at(-1);
    const follows = last?.notation === notation && BREAK.test(text.slice(last.end, start));
    if (!follows && (!isWhole(record) || mayBeModbus(record))) continue;
    const { length = 0 } = last?.builder ?? {};
    if (!follows || (address !== undefined && length > 0 && base + address !== last.first + length)) {
      if (segments.length === MOST_CLAIMS) break;
      if (!follows) base = 0;
      segments.push({ start, end, notation, builder: new RunBuilder(), notes: [], first: 0 });
    }
    add(segments[segments.length - 1], record, base);
    base = record.base ?? base;
  }
  return segments.map(claimOf);
}
