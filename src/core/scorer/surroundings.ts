// What the rest of a message says about a float in it. Floats come with others of their type: side by side, or
// behind tags. A tag is a byte that stands one to three places before each of them, as in M-Bus,
// BACnet and most LoRaWAN payloads, whatever lies between.
import { Estimate, estimatorOf } from '../formats/estimate.js';
import { type Field, formatOf, orderOf } from '../model/field.js';

export interface Surroundings {
  /** Of the two values beside it, how many are floats of a usual size, of nearly its own size, and zero. */
  usualBeside: number;
  alikeBeside: number;
  zerosBeside: number;
  /** The log-likelihood ratio that the bytes before it are a tag that marks floats. */
  ofTag: number;
  /** How many times more places have a float of nearly its size than chance gives. */
  alikeElsewhere: number;
  /** The share of the message's 16-bit words that are small integers, cut in the way that gives most. */
  smallWords: number;
}

/** In octaves: the sizes that most floats in messages have, and what counts as nearly the same size. */
const USUAL = { lowest: -14, highest: 24, alike: 3 };
const TAG_DISTANCES = [1, 2, 3];
/** How often a tag that marks floats is followed by a usual one, or by a zero. */
const MARKED = 0.8;
const ZERO = -Infinity;

const isUsual = (octave: number): boolean => octave > USUAL.lowest && octave < USUAL.highest;

/** The high byte of a small 16-bit integer is below this. */
const SMALL_WORD = 0x20;

function shareOfSmallWords(bytes: Uint8Array, start: number, high: number): number {
  let [small, live] = [0, 0];
  for (let at = start; at + 1 < bytes.length; at += 2) {
    if (bytes[at] === 0 && bytes[at + 1] === 0) continue;
    live++;
    if (bytes[at + high] < SMALL_WORD) small++;
  }
  return small / (live + 0.5);
}

/** One message, as floats of one type at every offset. */
export class FloatsAtEveryOffset {
  readonly #bytes: Uint8Array;
  readonly #size: number;
  /** The log2 of each magnitude; NaN for what is no plain number. */
  readonly #octaves: Float64Array;
  /** The chance that any offset has a usual float. */
  readonly #chance: number;
  readonly #smallWords: number;

  constructor(bytes: Uint8Array, field: Field) {
    const estimate = new Estimate();
    const read = estimatorOf(formatOf(field));
    const { positions } = orderOf(field);
    this.#bytes = bytes;
    this.#size = field.size;
    this.#octaves = Float64Array.from({ length: bytes.length - field.size + 1 }, (_, at) => {
      read(this.#bytes, at, positions, estimate);
      if (estimate.isOdd || estimate.kind === 'special') return Number.NaN;
      return estimate.kind === 'zero' ? ZERO : estimate.octave;
    });
    this.#smallWords = Math.max(
      ...[0, 1].flatMap((start) => [0, 1].map((high) => shareOfSmallWords(bytes, start, high))),
    );
    const usual = this.#octaves.filter(isUsual).length;
    this.#chance = (usual + 1) / (this.#octaves.length + 2 ** Math.min(field.size - 1, 3));
  }

  #isCopy(one: number, other: number): boolean {
    for (let byte = 0; byte < this.#size; byte++)
      if (this.#bytes[one + byte] !== this.#bytes[other + byte]) return false;
    return true;
  }

  /** What one further place adds to the log-likelihood ratio that a mark announces floats. */
  #logRatioAt(at: number, own: number): number {
    const octave = this.#octaves[at];
    if (octave === ZERO || this.#isCopy(at, own)) return 0;
    return isUsual(octave) ? Math.log(MARKED / this.#chance + 1 - MARKED) : Math.log(1 - MARKED);
  }

  #ofTag(own: number, distance: number): number {
    const tag = this.#bytes[own - distance];
    let log = 0;
    for (let at = distance; tag && at < this.#octaves.length; at++) {
      const isApart = Math.abs(at - own) >= this.#size + distance;
      if (isApart && this.#bytes[at - distance] === tag) log += this.#logRatioAt(at, own);
    }
    return log;
  }

  around(own: number): Surroundings {
    const [octaves, size] = [this.#octaves, this.#size];
    const isAlike = (at: number): boolean =>
      Math.abs(octaves[at] - octaves[own]) < USUAL.alike && !this.#isCopy(at, own);
    const beside = [own - size, own + size];
    let alike = 0;
    for (let at = 0; at < octaves.length; at++) if (Math.abs(at - own) >= size && isAlike(at)) alike++;
    return {
      usualBeside: beside.filter((at) => isUsual(octaves[at])).length,
      alikeBeside: beside.filter(isAlike).length,
      zerosBeside: beside.filter((at) => octaves[at] === ZERO).length,
      ofTag: TAG_DISTANCES.reduce((sum, distance) => sum + Math.max(0, this.#ofTag(own, distance)), 0),
      smallWords: this.#smallWords,
      alikeElsewhere: (alike + 1) / (1 + (octaves.length * 2 * USUAL.alike) / 256),
    };
  }
}
