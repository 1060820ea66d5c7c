// How often the first reading is right, and whether its confidence can be trusted. Takes an optional seed.
import { decode } from '../../dist/library/index.js';
import { seeded } from '../support/random.js';
import { randomCase, realisticCase } from './accuracy-cases.js';

const COUNTS = { realistic: 1500, hinted: 300, random: 400 };
const random = seeded(Number(process.argv[2] ?? 1));

/** A reading is right if most of its values are true ones: one lucky member of a wrong array does not count. */
function isRight(reading, { values, format }) {
  const isTrue = (text) => values.some((value) => Math.abs(text - value) <= Math.abs(value) * format.tolerance);
  return reading !== undefined && reading.values.filter(isTrue).length >= reading.values.length / 2;
}

function attempt(one, options) {
  const { confidence, readings } = decode(one.text, options);
  return { ...one, confidence, place: readings.findIndex((reading) => isRight(reading, one)) };
}

function report(name, items, holds, { least = 0, most = 100 } = {}) {
  const count = items.filter(holds).length;
  const percent = (100 * count) / items.length;
  const isMet = percent >= least && percent <= most;
  const target = least ? `at least ${least}%` : most < 100 ? `at most ${most}%` : '';
  const figures = `${percent.toFixed(1).padStart(5)}%  ${`${count}/${items.length}`.padEnd(10)}`;
  console.log(`${name.padEnd(34)} ${figures} ${target}${isMet ? '' : '  MISSED'}`.trimEnd());
  if (!isMet) process.exitCode = 1;
}

const cases = Array.from({ length: COUNTS.realistic }, () => realisticCase(random));
const results = cases.map((one) => attempt(one));
const hinted = cases.slice(0, COUNTS.hinted).map((one) => attempt(one, { expect: one.expect }));
const noise = Array.from({ length: COUNTS.random }, () => decode(randomCase(random)).confidence);

const isFirst = ({ place }) => place === 0;
const saying = (word) => results.filter(({ confidence }) => confidence === word);

report('Right in first place', results, isFirst);
for (const groupOf of [({ format }) => format.id, ({ layout }) => layout]) {
  for (const group of [...new Set(results.map(groupOf))].sort()) {
    report(
      `  ${group}`,
      results.filter((one) => groupOf(one) === group),
      isFirst,
    );
  }
}
report('Right in the first three', results, ({ place }) => place >= 0 && place < 3);
report('First with a three-digit hint', hinted, isFirst);
report('Says sure', results, ({ confidence }) => confidence === 'sure');
report('Right when sure', saying('sure'), isFirst, { least: 99 });
report('Right when likely', saying('likely'), isFirst, { least: 75 });
report('Right when unsure', saying('unsure'), isFirst);
report('Random bytes called sure', noise, (confidence) => confidence === 'sure', { most: 5 });
report('Random bytes called likely', noise, (confidence) => confidence === 'likely');
