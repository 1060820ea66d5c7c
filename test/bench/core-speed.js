import { deepStrictEqual, ok } from 'node:assert';
import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { decode, values } from '../../dist/library/index.js';
import { sensorHex, sensorLog } from '../support/bytes.js';
import { seeded } from '../support/random.js';
import { areSameValues, floatsIn, LOGS, mixedRecords } from '../support/records.js';
import { AWKWARD_TEXTS } from './awkward-texts.js';
import { median, ms, report, sideBySide } from './measure.js';
import { loadCyberChef } from './peer.js';

const VALUES_IN_A_MEGABYTE = 87_381;
const POSTS = '../shared/cases/posts.jsonl';

const MESSAGES = '../shared/messages/messages.jsonl';
const FILES = '../shared/payloads/files';
const FOUNDING = 'I get these bytes, in reverse network order: hex 41 88 58 81. The value should be between 10 and 20.';

let runPeer;

/** The unit C is CyberChef's time for a megabyte of hex. It is taken beside each figure, since a shared machine's speed drifts. */
function inUnits(work, time, most, detail = '') {
  const [unit] = sideBySide([runPeer], { rounds: 7, warmUps: 1 });
  report(work, time / unit, ' C', { most }, `${ms(time)}, C = ${ms(unit)} ${detail}`);
}

const timeOf = (job) => sideBySide([job], { rounds: 3, warmUps: 1 })[0];
const slowestOf = (costs) => costs.toSorted((left, right) => right.time - left.time);

const dump = (megabytes) => Buffer.from(sensorHex(megabytes * VALUES_IN_A_MEGABYTE, 'little')).toString();

/** A log of mixed records, with a time before each. */
function log(megabytes) {
  const { rows, floats } = mixedRecords(seeded(3), megabytes * 30_000);
  const lines = LOGS.log(rows).split('\n');
  const count = Math.floor((megabytes * 2 ** 20) / (lines[0].length + 1));
  return {
    text: Buffer.from(lines.slice(0, count).join('\n')).toString(),
    floats: floats.slice(0, (count * floats.length) / rows.length),
  };
}

export async function againstCyberChef() {
  const cyberChef = await loadCyberChef();
  const text = dump(1);
  const truth = sensorLog(VALUES_IN_A_MEGABYTE);
  deepStrictEqual(values(text).map(Math.fround), truth);
  deepStrictEqual(cyberChef(text).split(' ').map(Number), truth);
  const records = log(1);
  ok(areSameValues(floatsIn(decode(records.text), records.text, values), records.floats));
  const [peer, all, first, laidOut] = sideBySide([
    () => cyberChef(text),
    () => values(text),
    () => decode(text),
    () => decode(records.text),
  ]);
  runPeer = () => cyberChef(text);
  report('1 MB, values(), against CyberChef', peer / all, '×', { least: 5 }, `${ms(all)} against ${ms(peer)}`);
  report('1 MB, decode(), against CyberChef', peer / first, '×', { least: 10 }, `${ms(first)} against ${ms(peer)}`);
  report(
    '1 MB log of mixed records, against the same',
    laidOut / peer,
    '×',
    { most: 2 },
    `${ms(laidOut)} against ${ms(peer)}`,
  );
}

function byPrecisionLoop(value) {
  for (let digits = 1; digits < 9; digits++) {
    const text = value.toPrecision(digits);
    if (Math.fround(Number(text)) === value) return text;
  }
  return value.toPrecision(9);
}

/** Ours goes through the public `values()`, so its time also holds the scan of the hex. */
export function shortestDigits() {
  const bytes = Buffer.from(seeded(1).bytes(400_000));
  const floats = Array.from({ length: 100_000 }, (_, index) => bytes.readFloatBE(4 * index));
  const text = bytes.toString('hex');
  const ours = () => values(text, { format: 'float32', order: 'big', offset: 0, stride: 4 });
  deepStrictEqual(ours().map(Math.fround), floats);
  const [loop, own] = sideBySide([() => floats.map(byPrecisionLoop), ours]);
  report('100,000 shortest digits, against a loop', loop / own, '×', { least: 4 }, `${ms(own)} against ${ms(loop)}`);
}

/** With one thread, CPU time is what an idle machine would take with no help from other cores. */
function inFreshProcess(call, input) {
  const folder = mkdtempSync(join(tmpdir(), 'float-lens-'));
  const file = join(folder, typeof input === 'string' ? 'input.txt' : 'input.bin');
  try {
    writeFileSync(file, input);
    return JSON.parse(execFileSync(process.execPath, ['--single-threaded', 'test/bench/one-call.js', call.name, file]));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export function awkwardTexts() {
  const costs = Object.entries(AWKWARD_TEXTS).map(([name, write]) => ({ name, ...inFreshProcess(decode, write()) }));
  const [slowest, largest] = ['time', 'peak'].map((key) => costs.toSorted((left, right) => right[key] - left[key])[0]);
  inUnits('The most awkward 16 MiB text, time', slowest.time, 25, slowest.name);
  report('The most awkward 16 MiB text, memory', largest.peak / 1e9, ' GB', { most: 0.5 }, largest.name);
}

export function firstCall() {
  const costs = Array.from({ length: 9 }, () => inFreshProcess(decode, FOUNDING));
  inUnits('The founding sentence, in a fresh process', median(costs.map(({ time }) => time)), 0.25);
}

/** Every message is timed once, and the slowest again, so that a pause of the machine does not decide. */
export function slowestMessages() {
  const spaced = (hex) => hex.replace(/..(?!$)/g, '$& ');
  const noise = spaced(Buffer.from(seeded(5).bytes(2000)).toString('hex'));
  inUnits(
    '2,000 random bytes, with a hint',
    timeOf(() => decode(noise, { expect: 'about 21.5' })),
    1,
  );
  if (!existsSync(MESSAGES)) return console.log(`Real messages were not measured: ${MESSAGES} is missing.`);
  const messages = readFileSync(MESSAGES, 'utf8').trim().split('\n').map(JSON.parse);
  for (const [work, options] of [
    ['The slowest real message', {}],
    ['The same, with a hint', { expect: 'about 21.5' }],
  ]) {
    const jobs = messages.map(({ id, hex }) => ({ id, job: () => decode(spaced(hex), options) }));
    const once = slowestOf(jobs.map((one) => ({ ...one, time: sideBySide([one.job], { rounds: 1, warmUps: 0 })[0] })));
    const [{ id, time }] = slowestOf(once.slice(0, 6).map((one) => ({ ...one, time: timeOf(one.job) })));
    inUnits(work, time, 1, id);
  }
}

export function realFiles() {
  if (!existsSync(FILES)) return console.log(`Real files were not measured: ${FILES} is missing.`);
  const read = (name) => new Uint8Array(readFileSync(join(FILES, name)));
  const costs = slowestOf(
    readdirSync(FILES)
      .map((name) => ({ name, bytes: read(name) }))
      .map(({ name, bytes }) => ({ name, time: timeOf(() => decode(bytes)) })),
  );
  const polygons = costs.find(({ name }) => name === 'polygons.bin');
  inUnits('The slowest real file', costs[0].time, 4, costs[0].name);
  inUnits('A shapefile of 200 kB', polygons.time, 4);
  const tenfold = new Uint8Array(Buffer.concat(Array(10).fill(read(polygons.name))));
  const time = timeOf(() => decode(tenfold));
  report('Ten times the shapefile, time', time / polygons.time, '×', { most: 15 }, ms(time));
  const [less, more] = [read(polygons.name), tenfold].map((bytes) => inFreshProcess(decode, bytes).rise / 1e6);
  report(
    'Ten times the shapefile, memory',
    more / less,
    '×',
    { most: 12 },
    `${more.toFixed(0)} MB against ${less.toFixed(0)} MB`,
  );
}

export function growth() {
  for (const [name, call, write] of [
    ['decode()', decode, dump],
    ['values()', values, dump],
    ['the log', decode, (megabytes) => log(megabytes).text],
  ]) {
    const [small, large] = [write(1), write(10)];
    const [one, ten] = sideBySide([() => call(small), () => call(large)], { rounds: 7, warmUps: 1 });
    report(`10 MB against 1 MB, ${name}, time`, ten / one, '×', { most: 15 }, `${ms(ten)} against ${ms(one)}`);
    const [less, more] = [small, large].map((text) => inFreshProcess(call, text).rise / 1e6);
    report(
      `10 MB against 1 MB, ${name}, memory`,
      more / less,
      '×',
      { most: 12 },
      `${more.toFixed(0)} MB against ${less.toFixed(0)} MB`,
    );
  }
}

export function oneLine() {
  if (!existsSync(POSTS)) return console.log(`One-line selections were not measured: ${POSTS} is missing.`);
  const posts = readFileSync(POSTS, 'utf8').trim().split('\n').map(JSON.parse);
  const medianOf = (optionsOf) =>
    median(
      sideBySide(
        posts.map((post) => () => decode(post.text, optionsOf(post))),
        { rounds: 3, warmUps: 1 },
      ),
    );
  report(
    'A real post, median',
    medianOf(() => ({})),
    ' ms',
    { most: 5 },
  );
  report(
    'A real post with a hint, median',
    medianOf(({ expect }) => ({ expect })),
    ' ms',
    { most: 10 },
  );
}
