// Cases from the project's own generators and selections. They add what real cases have too little of.
import { randomCase, realisticCase, recordsCase } from '../../test/bench/accuracy-cases.js';
import { hex, hostBytes } from '../../test/support/bytes.js';
import { seeded } from '../../test/support/random.js';
import { plainArray } from '../../test/support/records.js';
import { SELECTIONS } from '../../test/support/selections.js';

const COUNTS = { realistic: 500, records: 120, random: 300, tagged: 150, readings: 200, named: 80, arrays: 150 };
/** They are cleaner than real cases, and count for less. */
const WEIGHT = 0.4;

/** Floats behind tags of one to three bytes, among other tagged fields. */
function taggedCase(random) {
  const [tagSize, marker, isLittle] = [1 + random.below(3), 1 + random.below(255), random.next() < 0.5];
  const unit = random.below(256);
  const values = [];
  const bytes = Array.from({ length: 3 + random.below(6) }, (_, index) => {
    if (index > 0 && random.next() < 0.4) return [...random.bytes(tagSize), ...random.bytes(random.pick([1, 2, 2, 4]))];
    values.push(Math.fround(10 ** (random.next() * 5 - 1)));
    const float = hostBytes('Float32', values.at(-1));
    return [...[marker, random.below(256), unit].slice(0, tagSize), ...(isLittle ? float.toReversed() : float)];
  });
  return { text: hex(bytes.flat(), ' '), values, format: { id: 'float32' } };
}

/** A sensor's 16-bit readings behind a short header. Their neighbouring bytes often make a round float. */
function readingsCase(random) {
  const readings = Array.from({ length: 3 + random.below(5) }, () => {
    const reading = Math.floor(random.next() * 10 ** (2 + random.below(3))) * random.pick([1, 1, 10, 100]);
    return hostBytes('Uint16', reading % 2 ** 16);
  });
  return {
    text: hex([1, ...random.bytes(random.below(3)), ...readings.flat(), ...(random.next() < 0.5 ? [0] : [])], ' '),
    values: [],
  };
}

/** A word of any size whose type the text names, as in a test of a floating-point library. */
function namedCase(random) {
  const [type, id, words, reach] = random.pick([
    ['Float32', 'float32', ['float', 'float32', 'single precision'], 37],
    ['Float64', 'float64', ['double', 'float64', 'f64'], 300],
  ]);
  const value = 10 ** (reach * (2 * random.next() - 1)) * random.pick([1, 1, -1]);
  return { text: `The ${random.pick(words)} is 0x${hex(hostBytes(type, value))}`, values: [value], format: { id } };
}

export function generatedCases() {
  const random = seeded(23);
  const made = (count, make) => Array.from({ length: count }, () => make(random));
  const generated = [
    ...made(COUNTS.realistic, realisticCase),
    ...made(COUNTS.records, recordsCase),
    ...made(COUNTS.tagged, taggedCase),
    ...made(COUNTS.readings, readingsCase),
    ...made(COUNTS.named, namedCase),
    ...made(COUNTS.arrays, plainArray).map((one) => ({ ...one, format: { id: one.type.toLowerCase() } })),
    ...made(COUNTS.random, randomCase).map((text) => ({ text, values: [] })),
  ].map((one) => ({ ...one, set: 'generated', format: one.format?.id, weight: WEIGHT }));
  const selections = SELECTIONS.map((one) => ({ ...one, set: 'selections', weight: 1 }));
  return [...generated, ...selections].map(({ set, text, format, values, optional = [], weight }, index) => ({
    set,
    source: `${set} ${index}`,
    text,
    floats: format === 'integer' ? [] : [...values, ...optional].map((value) => ({ format, value })),
    isComplete: true,
    weight,
  }));
}
