// What a newcomer's machine may lack, and the floors that CI holds.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { launchObstacle, versionObstacle } from '../scripts/browser/obstacles.js';

const scratch = mkdtempSync(join(tmpdir(), 'float-lens-'));
afterAll(() => rmSync(scratch, { recursive: true }));

function created(path, text = '') {
  const whole = join(scratch, path);
  mkdirSync(dirname(whole), { recursive: true });
  writeFileSync(whole, text);
  return whole;
}

const FIND = "import('./scripts/setup/browsers.js').then(async (m) => console.log(await m.findBrowser('chrome')))";
const find = (env) => spawnSync(process.execPath, ['-e', FIND], { env: { PATH: scratch, ...env }, encoding: 'utf8' });

test.for([
  ['LOCALAPPDATA', 'Google/Chrome/Application/chrome.exe'],
  ['ProgramFiles(x86)', 'Microsoft/Edge/Application/msedge.exe'],
])('a browser in %s is found', ([variable, path], { skip }) => {
  skip(process.platform !== 'linux', 'a real browser could be found first');
  const browser = created(join(variable, path));
  expect(find({ [variable]: join(scratch, variable) }).stdout.trim()).toBe(browser);
});

test('a CHROME_PATH that leads nowhere is not passed over', () => {
  const { status, stderr } = find({ CHROME_PATH: join(scratch, 'missing') });
  expect([status, stderr]).toEqual([1, expect.stringMatching(/CHROME_PATH is .*missing, but/)]);
});

test('an old browser and a forbidden sandbox are named, with the cure', () => {
  expect(versionObstacle('chrome', 'Chrome/140.0.7339.80', 147)).toMatch(/version 140.*147.*CHROME_PATH/s);
  expect(versionObstacle('msedge', 'Edg/147.0.1.2', 147)).toBeUndefined();
  expect(launchObstacle('chrome', new Error('Target closed'), true)).toMatch(/AppArmor.*Install/s);
  expect(launchObstacle('chrome', new Error('Target closed'), false)).not.toMatch(/AppArmor/);
});

const floors = Object.entries(JSON.parse(readFileSync('.ci/floors.json', 'utf8'))['score-cases']);
const atFloor = floors.map((entry) => entry.join(' '));
const [[firstMeasure]] = floors;

test.each([
  ['every figure is at its floor', atFloor, 0, 0, /^[^\n]*\n$/],
  ['a target is missed, but no floor', [`${atFloor[0]} (short)`, ...atFloor.slice(1)], 1, 0, /misses its target/],
  ['a figure has fallen', [`${firstMeasure} 1/2 (short)`, ...atFloor.slice(1)], 1, 1, /below its floor/],
  ['a measure has no cases', [`${firstMeasure} 0/0`, ...atFloor.slice(1)], 0, 1, /below its floor/],
  ['a measure is missing', atFloor.slice(1), 0, 1, /not measured/],
  ['the scorer crashes', atFloor, 1, 1, /ended with status 1/],
])('CI has the right outcome when %s', (_, figures, scorerStatus, status, output) => {
  const scorer = created('score-cases.mjs', `console.log('${figures.join(', ')}'); process.exit(${scorerStatus});`);
  const outcome = spawnSync(process.execPath, ['.ci/floors.js', scorer], { encoding: 'utf8' });
  expect(outcome).toMatchObject({ status, stdout: expect.stringMatching(output) });
});

const tier = (status, numPassedTests, numFailedTests = 0, numPendingTests = 0) => {
  const counts = { numPassedTests, numFailedTests, numPendingTests };
  return `${status}:${created(`${Object.values(counts).join('-')}.json`, JSON.stringify(counts))}`;
};

test.each([
  ['all pass', [tier(0, 5), tier(0, 7), '0'], 0, '13 passed, 0 failed'],
  ['there are no scorers', [tier(0, 5), tier(0, 7)], 0, '12 passed, 0 failed'],
  ['tests fail or are skipped', [tier(1, 5, 2), tier(0, 7, 0, 3)], 1, '12 passed, 5 failed'],
  ['only the linter fails', [tier(1, 5), tier(0, 7)], 1, '12 passed, 1 failed'],
  ['a tier leaves no report', [tier(0, 5), `0:${join(scratch, 'none.json')}`], 1, '5 passed, 1 failed'],
  ['a scorer fails', [tier(0, 5), '1'], 1, '5 passed, 1 failed'],
])('CI ends with the summed counts when %s', (_, outcomes, status, line) => {
  const outcome = spawnSync(process.execPath, ['.ci/count.js', ...outcomes], { encoding: 'utf8' });
  expect([outcome.status, outcome.stdout.trimEnd().split('\n').at(-1)]).toEqual([status, line]);
});
