import { decodeText } from '../text-codes.js';

const [ZERO, POINT, MINUS, PLUS, EXPONENT, SEPARATOR] = Array.from('0.-+e ', (character) => character.charCodeAt(0));
/** A sign, 21 digits and the separator. */
const LONGEST = 23;

/** Many decimals, written as bytes and cut into strings at the end: several times faster than joining each one's pieces. */
export class AsciiDecimals {
  readonly #text: Uint8Array;
  #end = 0;

  constructor(capacity: number) {
    this.#text = new Uint8Array(capacity * LONGEST);
  }

  addWord(word: string): void {
    for (let index = 0; index < word.length; index++) this.#text[this.#end++] = word.charCodeAt(index);
    this.#text[this.#end++] = SEPARATOR;
  }

  /** Adds digits × 10^tens as `layOut` does, for digits below 2^31 and exponents below 100. */
  add(negative: boolean, digits: number, tens: number): void {
    const text = this.#text;
    let at = this.#end;
    if (negative) text[at++] = MINUS;
    let length = 1;
    for (let power = 10; power <= digits; power *= 10) length++;
    const point = length + tens;
    const isScientific = point > 21 || point <= -6;
    if (!isScientific && point <= 0) {
      text[at++] = ZERO;
      text[at++] = POINT;
      for (let zero = point; zero < 0; zero++) text[at++] = ZERO;
    }

    const whole = isScientific ? 1 : point > 0 ? point : length;
    if (whole < length) text[at + whole] = POINT;
    for (let place = length - 1, rest = digits; place >= 0; place--) {
      const tenth = (rest / 10) | 0;
      text[at + place + (place < whole ? 0 : 1)] = ZERO + rest - 10 * tenth;
      rest = tenth;
    }
    at += whole < length ? length + 1 : length;
    for (let zero = length; zero < whole; zero++) text[at++] = ZERO;

    if (isScientific) {
      const exponent = Math.abs(point - 1);
      text[at++] = EXPONENT;
      text[at++] = point > 0 ? PLUS : MINUS;
      if (exponent > 9) text[at++] = ZERO + ((exponent / 10) | 0);
      text[at++] = ZERO + (exponent % 10);
    }
    text[at] = SEPARATOR;
    this.#end = at + 1;
  }

  toStrings(): string[] {
    return this.#end ? decodeText(this.#text.subarray(0, this.#end - 1)).split(' ') : [];
  }
}
