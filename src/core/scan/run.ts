import { firstWhere } from '../bisect.js';
import { WEIGHT } from './weights.js';

export interface Span {
  start: number;
  end: number;
}

/** Something assumed or skipped, and the place in the text that it is about. */
export interface Note {
  text: string;
  at?: number;
  /** It says what would settle a doubt, which the popup has a place of its own for. */
  isAdvice?: boolean;
  /** It says that values may be damaged or missing, so it stands beside the answer. */
  isWarning?: boolean;
}

/**
 * How the bytes were written, which says how likely each byte order is:
 * one by one, as a string of digits, or as numbers whose digits run from the most significant.
 */
type Writing = 'bytes' | 'digits' | 'numbers';

/** The lines or messages of a run, one entry each in every list. */
export interface Lines {
  /** Where each begins, in bytes. */
  offsets: number[];
  /** What says which kind of message it is: a CAN identifier, TX or RX. */
  labels?: string[];
  times?: string[];
}

/** One way to take a stretch of the text as bytes. */
export interface Run {
  bytes: Uint8Array;
  /** Where each byte is written. Bytes of one decimal number share its span. */
  starts: Uint32Array;
  ends: Uint32Array;
  /** For people: "decimal bytes". */
  notation: string;
  writing: Writing;
  /** Bytes in each written word. */
  unit: number;
  /** How likely it is that the text is data and is meant this way; 1 for plain hex. */
  weight: number;
  notes: Note[];
  /** Written in decimal, so reading it as an integer tells nothing new. */
  isDecimal?: boolean;
  /** The format and order that the notation itself states. */
  stated?: { format: string; order?: string };
  /** Made from a printed value, of which only the other orders are of interest. */
  isPrintedValue?: boolean;
  /** The widths of the groups that binary digits stand in. */
  bitGroups?: number[];
  /** The register number or index written before each word. */
  labels?: string[];
  /** Absent where there is one line, and for a dump, whose rows say nothing about the data. */
  lines?: Lines;
  /** The address that a dump gives its first byte, and how the dump writes addresses. */
  address?: { first: bigint; radix: number; digits: number };
  /** Part of the data could not be read, so no answer from this run is sure. A note says why. */
  isIncomplete?: boolean;
  /** What else the text looks like: "a hash". */
  lookalike?: string;
}

/** Text that a notation has recognised, which later notations leave alone. */
export interface Claim extends Span {
  runs: Run[];
  /** Others may read the same text too. */
  isShared?: boolean;
  /** What to say of text that gave no run. */
  notes?: Note[];
}

/** Bounds the work on a text of countless strings or dumps: a notation stops when it has so many. */
export const MOST_CLAIMS = 8192;

export type RunTraits = Pick<Run, 'notation'> & Partial<Omit<Run, 'bytes' | 'starts' | 'ends'>>;

export const makeRun = (bytes: Uint8Array, starts: Uint32Array, ends: Uint32Array, traits: RunTraits): Run => ({
  writing: 'bytes',
  unit: 1,
  weight: 1,
  notes: [],
  ...traits,
  bytes,
  starts,
  ends,
});

/** The lookalike of digits that are part of a number, and of nothing with a name of its own. */
export const PLAIN_NUMBER = 'a number';

export const spanOf = ({ starts, ends }: Run): Span => ({
  start: Math.min(starts[0], starts[starts.length - 1]),
  end: Math.max(ends[0], ends[ends.length - 1]),
});

export const holdsRegisters = ({ unit, writing }: Pick<Run, 'unit' | 'writing'>): boolean =>
  unit === 2 && writing === 'numbers';

export const overlap = (left: Span, right: Span): boolean => left.start < right.end && right.start < left.end;

/** A run of so many lines is a column or a log, between whose entries other data may stand. */
const LINES_OF_A_COLUMN = 3;
/** So many bytes of each run show whether two of them take turns. */
const COMPARED_BYTES = 24;

export const isWrittenAt = ({ starts, ends }: Run, { start, end }: Span): boolean =>
  starts[firstWhere(ends.length, (at) => ends[at] > start)] < end;

function touches({ starts, ends }: Run, other: Run): boolean {
  // An odd step meets every column in turn.
  const step = Math.floor(starts.length / COMPARED_BYTES) | 1;
  for (let at = 0; at < starts.length; at += at < COMPARED_BYTES ? 1 : step)
    if (isWrittenAt(other, { start: starts[at], end: ends[at] })) return true;
  return false;
}

/** Two columns of one table, or two kinds of line in one log. A doubtful run is only ever an alternative. */
const takeTurns = (left: Run, right: Run): boolean =>
  [left, right].some(({ lines }) => lines && lines.offsets.length >= LINES_OF_A_COLUMN) &&
  Math.min(left.weight, right.weight) > WEIGHT.secondGuess &&
  !touches(left, right) &&
  !touches(right, left);

/** A run that joins distant bytes has less than this fraction of the weight of a plain one. */
const BRIDGE = { weight: 0.1, mostBytes: 256 };

/** Bytes of several posts may be one run, but that is no reason to pass over plain data between them. */
const bridges = (outer: Run, inner: Run): boolean =>
  outer.weight < BRIDGE.weight * inner.weight && outer.bytes.length <= BRIDGE.mostBytes && !touches(inner, outer);

/** Whether two runs read the same text. A binary file's run has no span, so it is compared by identity. */
export const shareText = (left: Run, right: Run): boolean =>
  left === right ||
  (overlap(spanOf(left), spanOf(right)) && !takeTurns(left, right) && !bridges(left, right) && !bridges(right, left));

export const movedNote = (note: Note, move: (at: number) => number): Note =>
  note.at === undefined ? note : { ...note, at: move(note.at) };

export const relocated = (run: Run, move: (at: number) => number): Run => ({
  ...run,
  starts: run.starts.map(move),
  ends: run.ends.map((end) => move(end - 1) + 1),
  notes: run.notes.map((note) => movedNote(note, move)),
});

export const moved = (run: Run, distance: number): Run => (distance ? relocated(run, (at) => at + distance) : run);

/** The value of a hex digit, by character code. */
export const digitValue = (code: number): number => (code & 15) + (code > 64 ? 9 : 0);

/** An apostrophe, an underscore or a backtick. */
const isDigitSeparator = (code: number): boolean => code === 39 || code === 95 || code === 96;

const FIRST_CAPACITY = 16;
/** Room that is never written takes no memory, while each outgrown copy does. */
const GROWTH = 4;

/** Collects bytes with their places. */
export class RunBuilder {
  /** Typed, since plain arrays take four times the memory. They hold `length` bytes and room for more. */
  bytes = new Uint8Array(FIRST_CAPACITY);
  starts = new Uint32Array(FIRST_CAPACITY);
  ends = new Uint32Array(FIRST_CAPACITY);
  length = 0;
  #partial = 0;
  #partialBits = 0;
  #partialStart = -1;

  add(byte: number, start: number, end: number): void {
    if (this.length === this.bytes.length) this.reserve(GROWTH * this.length);
    this.bytes[this.length] = byte;
    this.starts[this.length] = start;
    this.ends[this.length++] = end;
  }

  reserve(capacity: number): void {
    const { bytes, starts, ends } = this;
    if (capacity <= bytes.length) return;
    this.bytes = new Uint8Array(capacity);
    this.starts = new Uint32Array(capacity);
    this.ends = new Uint32Array(capacity);
    this.bytes.set(bytes);
    this.starts.set(starts);
    this.ends.set(ends);
  }

  addAll(bytes: Iterable<number>, { start, end }: Span): void {
    for (const byte of bytes) this.add(byte, start, end);
  }

  /** Adds up to 8 bits, written at `at`. */
  addBits(bits: number, count: number, at: number): void {
    if (this.#partialStart < 0) this.#partialStart = at;
    this.#partial = (this.#partial << count) | bits;
    this.#partialBits += count;
    if (this.#partialBits < 8) return;
    this.#partialBits -= 8;
    this.add(this.#partial >> this.#partialBits, this.#partialStart, at + 1);
    this.#partial &= (1 << this.#partialBits) - 1;
    this.#partialStart = this.#partialBits ? at : -1;
  }

  /** Adds the hex or binary digits in a span of the text, passing over digit separators. */
  addDigits(text: string, { start, end }: Span, bitsEach: 1 | 4): void {
    for (let at = start; at < end; at++) {
      const code = text.charCodeAt(at);
      if (!isDigitSeparator(code)) this.addBits(digitValue(code), bitsEach, at);
    }
  }

  /** Adds zero bits that the text leaves out next to `at`. */
  addPadding(bitCount: number, at: number): void {
    for (let bit = 0; bit < bitCount; bit++) this.addBits(0, 1, at);
  }

  truncate(length: number): void {
    this.length = length;
  }

  build(traits: RunTraits): Run {
    const { bytes, starts, ends, length } = this;
    return makeRun(bytes.subarray(0, length), starts.subarray(0, length), ends.subarray(0, length), traits);
  }
}

/** The address of a byte, as the dump would write it. */
export const addressOf = ({ first, radix, digits }: NonNullable<Run['address']>, offset: number): string =>
  (first + BigInt(offset)).toString(radix).padStart(digits, '0');
