import { deepStrictEqual } from 'node:assert';
import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { decode, values } from '../../dist/library/index.js';
import { sensorHex, sensorLog } from '../support/bytes.js';
import { seeded } from '../support/random.js';
import { median, ms, report, sideBySide } from './measure.js';
import { loadCyberChef } from './peer.js';

const VALUES_IN_A_MEGABYTE = 87_381;
const POSTS = '../shared/cases/posts.jsonl';

const dump = (megabytes) => Buffer.from(sensorHex(megabytes * VALUES_IN_A_MEGABYTE, 'little')).toString();

export async function againstCyberChef() {
  const cyberChef = await loadCyberChef();
  const text = dump(1);
  const truth = sensorLog(VALUES_IN_A_MEGABYTE);
  deepStrictEqual(values(text).map(Math.fround), truth);
  deepStrictEqual(cyberChef(text).split(' ').map(Number), truth);
  const [peer, all, first] = sideBySide([() => cyberChef(text), () => values(text), () => decode(text)]);
  report('1 MB, values(), against CyberChef', peer / all, '×', { least: 3 }, `${ms(all)} against ${ms(peer)}`);
  report('1 MB, decode(), against CyberChef', peer / first, '×', { least: 8 }, `${ms(first)} against ${ms(peer)}`);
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

export function growth() {
  const [small, large] = [dump(1), dump(10)];
  const folder = mkdtempSync(join(tmpdir(), 'float-lens-'));
  const file = join(folder, 'dump.txt');
  writeFileSync(file, large);
  for (const [call, most] of [
    [decode, 12],
    [values, 18],
  ]) {
    const [one, ten] = sideBySide([() => call(small), () => call(large)], { rounds: 9 });
    report(`10 MB against 1 MB, ${call.name}()`, ten / one, '×', { most }, `${ms(ten)} against ${ms(one)}`);
    const peak = execFileSync(process.execPath, ['test/bench/peak-memory.js', call.name, file]);
    report(`10 MB, ${call.name}(), peak memory a character`, Number(peak), ' bytes', { most: 30 });
  }
  rmSync(folder, { recursive: true });
}

export function oneLine() {
  if (!existsSync(POSTS)) return console.log(`One-line selections were not measured: ${POSTS} is missing.`);
  const posts = readFileSync(POSTS, 'utf8').trim().split('\n').map(JSON.parse);
  const timeOf = (optionsOf) => median(sideBySide(posts.map((post) => () => decode(post.text, optionsOf(post)))));
  report(
    'A real post, median',
    timeOf(() => ({})),
    ' ms',
    { most: 2 },
  );
  report(
    'A real post with a hint, median',
    timeOf(({ expect }) => ({ expect })),
    ' ms',
    { most: 10 },
  );
}
