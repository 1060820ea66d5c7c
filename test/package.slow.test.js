// What is shipped, tried outside the checkout.
import { execFile } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { unzipSync } from 'fflate';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { version } from '../package.json';
import { launchFirefox, openPopup, selectText, welcomePage } from '../scripts/browser/launch.js';
import { serveDemo } from '../scripts/demo/serve-demo.js';
import { findBrowser } from '../scripts/setup/browsers.js';
import { launchLogged } from './browser/support/chromium.js';
import { drive } from './browser/support/view.js';
import { usersEnv } from './support/project-copy.js';

/** A guard against growth. */
const MOST_BYTES = 400_000;

const folder = mkdtempSync(join(tmpdir(), 'float-lens-package-'));
const inFolder = (...path) => join(folder, ...path);
const env = { ...usersEnv };
const run = async (cwd, program, ...args) => (await promisify(execFile)(program, args, { cwd, env })).stdout;
const zipOf = (kind, from = 'zips') => readFileSync(inFolder(from, `float-lens-${version}-${kind}.zip`));

function unpack(kind) {
  for (const [name, bytes] of Object.entries(unzipSync(zipOf(kind)))) {
    mkdirSync(dirname(inFolder(kind, name)), { recursive: true });
    writeFileSync(inFolder(kind, name), bytes);
  }
  return inFolder(kind);
}

async function expectMainJob(extension) {
  const demo = await serveDemo();
  onTestFinished(demo.close);
  const session = await launchLogged({ extension });
  const page = await session.browser.newPage();
  await page.goto(demo.address);
  await selectText(page, '#question');
  await (await drive(await openPopup(session, page))).shows('17.043215');
  expect(await session.close()).toEqual([]);
}

async function install(name, source) {
  const project = inFolder(name);
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{ "type": "module" }');
  await run(project, 'npm', 'install', source, '--prefer-offline', '--no-audit', '--no-fund');
  expect(await run(project, 'npx', '--no', 'float-lens', '41 88 58 81')).toMatch(/^17\.043215\n/);

  const program = `import { decode, type Decoding } from 'float-lens';
    const { readings }: Decoding = decode('81 58 88 41');
    // @ts-expect-error: the types are real
    export const wrong: number = readings[0].order;
    console.log(readings[0].values[0], wrong);`;
  writeFileSync(join(project, 'use.ts'), program);
  await run(project, 'node', resolve('node_modules/typescript/bin/tsc'), '--strict', '--module', 'nodenext', 'use.ts');
  expect(await run(project, 'node', 'use.js')).toBe('17.043215 little\n');
  return join(project, 'node_modules/float-lens');
}

beforeAll(() => run('.', 'node', 'scripts/package.js', inFolder('zips')));
afterAll(() => rmSync(folder, { recursive: true }));

test('the Chrome zip is small, and does the main job', async () => {
  expect(zipOf('chrome').length).toBeLessThanOrEqual(MOST_BYTES);
  await expectMainJob(unpack('chrome'));
});

test('the Firefox zip is small, and web-ext finds no error in it', async () => {
  expect(zipOf('firefox').length).toBeLessThanOrEqual(MOST_BYTES);
  const lint = [
    'node_modules/web-ext/bin/web-ext.js',
    'lint',
    '--no-config-discovery',
    '-o',
    'json',
    '-s',
    unpack('firefox'),
  ];
  env.NO_UPDATE_NOTIFIER = '1';
  const { errors, metadata } = JSON.parse(await run('.', 'node', ...lint));
  expect([errors, metadata.version]).toEqual([[], version]);
});

test('the Firefox zip decodes, and shows a card on a page', async ({ skip }) => {
  skip(!(await findBrowser('firefox')), 'Firefox is not installed');
  const demo = await serveDemo();
  const session = await launchFirefox({
    extension: unpack('firefox'),
    prefs: { 'extensions.webextOptionalPermissionPrompts': false },
  });
  onTestFinished(() => session.browser.close().then(demo.close));
  const view = await welcomePage(session);
  await view.evaluate(() => location.assign('/src/popup/index.html?view=tab'));
  const found = (selector) =>
    expect.poll(() => view.evaluate((one) => document.querySelector(one)?.textContent, selector));
  await found('label[for=bytes]').toBe('Bytes');
  await view.keyboard.type('I get 41 88 58 81');
  await found('.answer').toBe('17.043215');

  await view.evaluate(() => document.querySelector('[aria-label=Settings]').click());
  await found('fieldset:nth-of-type(2) label').toBe('On all sites');
  await view.click('fieldset:nth-of-type(2) input');
  await expect
    .poll(() => view.evaluate(async () => (await browser.scripting.getRegisteredContentScripts()).length))
    .toBe(1);
  const page = await session.browser.newPage();
  await page.goto(demo.address);
  await page.click('#question');
  await page.waitForSelector('float-lens');
});

test('installed from npm pack, the command, the library with its types, and the extension work', async () => {
  // Packing runs the build, which must not happen under the other tests, so it packs a copy.
  const copy = inFolder('copy');
  mkdirSync(copy);
  const { scripts: _, ...manifest } = JSON.parse(readFileSync('package.json'));
  writeFileSync(join(copy, 'package.json'), JSON.stringify(manifest));
  cpSync('dist', join(copy, 'dist'), { recursive: true });
  await run(copy, 'npm', 'pack');
  const installed = await install('from-pack', join(copy, `float-lens-${version}.tgz`));
  await expectMainJob(join(installed, 'dist/chrome'));
});

test('installed from a git URL, the source archive builds the same packages byte for byte', {
  timeout: 280_000,
}, async () => {
  const source = unpack('source');
  const git = (...args) => run(source, 'git', '-c', 'user.name=test', '-c', 'user.email=test@example.invalid', ...args);
  await git('init');
  await git('add', '.');
  await git('commit', '--no-gpg-sign', '-m', 'Source');
  const installed = await install('from-git', `git+${pathToFileURL(source)}`);
  expect(readdirSync(join(installed, 'dist'))).toEqual(['chrome', 'firefox', 'library']);

  cpSync(join(installed, 'dist'), join(source, 'dist'), { recursive: true });
  env.TZ = 'Pacific/Auckland';
  await run(source, 'node', resolve('scripts/package.js'), inFolder('again'));
  for (const kind of ['chrome', 'firefox', 'source']) expect(zipOf(kind, 'again').equals(zipOf(kind)), kind).toBe(true);
});
