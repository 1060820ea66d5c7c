import { decodeText } from '../text-codes.js';

const [ZERO, POINT, MINUS, PLUS, EXPONENT] = Array.from('0.-+e', (character) => character.charCodeAt(0));
/** A sign and 21 digits. */
const LONGEST = 22;

function lengthOf(digits: number): number {
  if (digits >= 1e5) return digits >= 1e8 ? (digits >= 1e9 ? 10 : 9) : digits >= 1e7 ? 8 : digits >= 1e6 ? 7 : 6;
  return digits >= 1e3 ? (digits >= 1e4 ? 5 : 4) : digits >= 100 ? 3 : digits >= 10 ? 2 : 1;
}

/** So many are cut at a time, which keeps their bytes in the processor's cache. */
const BATCH = 1024;

/** Many decimals, written as bytes and then cut into strings: several times faster than joining each one's pieces. */
export class AsciiDecimals {
  readonly #strings: string[];
  #cut = 0;
  readonly #text: Uint8Array;
  /** Where each of the batch starts, and after them where the last ends. */
  readonly #bounds: Int32Array;
  #count = 0;

  constructor(total: number) {
    this.#strings = new Array<string>(total);
    this.#text = new Uint8Array(Math.min(total, BATCH) * LONGEST);
    this.#bounds = new Int32Array(Math.min(total, BATCH) + 1);
  }

  #finish(end: number): void {
    this.#bounds[++this.#count] = end;
    if (this.#count === BATCH) this.toStrings();
  }

  addWord(word: string): void {
    const start = this.#bounds[this.#count];
    for (let index = 0; index < word.length; index++) this.#text[start + index] = word.charCodeAt(index);
    this.#finish(start + word.length);
  }

  /** Adds digits × 10^tens as `layOut` does, for digits below 2^31 and exponents below 100. */
  add(negative: boolean, digits: number, tens: number): void {
    const text = this.#text;
    let at = this.#bounds[this.#count];
    if (negative) text[at++] = MINUS;
    const length = lengthOf(digits);
    const point = length + tens;
    const isScientific = point > 21 || point <= -6;
    if (!isScientific && point <= 0) {
      text[at++] = ZERO;
      text[at++] = POINT;
      for (let zero = point; zero < 0; zero++) text[at++] = ZERO;
    }

    const whole = isScientific ? 1 : point > 0 ? point : length;
    const end = at + (whole < length ? length + 1 : length);
    const pointAt = whole < length ? at + whole : -1;
    for (let place = end - 1, rest = digits | 0; place >= at; place--) {
      if (place === pointAt) text[place--] = POINT;
      const tenth = (rest / 10) | 0;
      text[place] = ZERO + rest - 10 * tenth;
      rest = tenth;
    }
    at = end;
    for (let zero = length; zero < whole; zero++) text[at++] = ZERO;

    if (isScientific) {
      const exponent = Math.abs(point - 1);
      text[at++] = EXPONENT;
      text[at++] = point > 0 ? PLUS : MINUS;
      if (exponent > 9) text[at++] = ZERO + ((exponent / 10) | 0);
      text[at++] = ZERO + (exponent % 10);
    }
    this.#finish(at);
  }

  toStrings(): string[] {
    const bounds = this.#bounds;
    const text = decodeText(this.#text.subarray(0, bounds[this.#count]));
    for (let index = 0; index < this.#count; index++)
      this.#strings[this.#cut++] = text.substring(bounds[index], bounds[index + 1]);
    this.#count = 0;
    return this.#strings;
  }
}
