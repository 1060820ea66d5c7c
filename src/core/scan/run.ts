export interface Span {
  start: number;
  end: number;
}

/** Something assumed or skipped, and the place in the text that it is about. */
export interface Note {
  text: string;
  at?: number;
}

/**
 * How the bytes were written, which says how likely each byte order is:
 * one by one, as a string of digits, or as numbers whose digits run from the most significant.
 */
export type Writing = 'bytes' | 'digits' | 'numbers';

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
  /** What else the text looks like: "a hash". */
  lookalike?: string;
}

/** Text that a notation has recognised, which later notations leave alone. */
export interface Claim extends Span {
  runs: Run[];
  /** Others may read the same text too. */
  isShared?: boolean;
}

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

export const spanOf = ({ starts, ends }: Run): Span => ({
  start: Math.min(starts[0], starts[starts.length - 1]),
  end: Math.max(ends[0], ends[ends.length - 1]),
});

export const overlap = (left: Span, right: Span): boolean => left.start < right.end && right.start < left.end;

/** The value of a hex digit, by character code. */
export const digitValue = (code: number): number => (code & 15) + (code > 64 ? 9 : 0);

/** Collects bytes with their places. */
export class RunBuilder {
  readonly bytes: number[] = [];
  readonly starts: number[] = [];
  readonly ends: number[] = [];
  #partial = 0;
  #partialBits = 0;
  #partialStart = -1;

  add(byte: number, start: number, end: number): void {
    this.bytes.push(byte);
    this.starts.push(start);
    this.ends.push(end);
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
      if (!"_'`".includes(text[at])) this.addBits(digitValue(text.charCodeAt(at)), bitsEach, at);
    }
  }

  /** Adds zero bits that the text leaves out next to `at`. */
  addPadding(bitCount: number, at: number): void {
    for (let bit = 0; bit < bitCount; bit++) this.addBits(0, 1, at);
  }

  truncate(length: number): void {
    this.bytes.length = this.starts.length = this.ends.length = length;
  }

  build(traits: RunTraits): Run {
    return makeRun(new Uint8Array(this.bytes), new Uint32Array(this.starts), new Uint32Array(this.ends), traits);
  }
}
