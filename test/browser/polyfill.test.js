// Chrome has had `browser` only since 148. Before that, every call goes through the polyfill's own code.
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { stopWorker, useChromium, workerOf } from './support/chromium.js';

const extension = mkdtempSync(join(tmpdir(), 'float-lens-old-chrome-'));
cpSync('dist/chrome', extension, { recursive: true });
for (const file of ['worker.js', 'assets/browser-polyfill.js'].map((name) => join(extension, name)))
  writeFileSync(file, `delete globalThis.browser;${readFileSync(file, 'utf8')}\n;globalThis.atStart = typeof browser;`);
afterAll(() => rmSync(extension, { recursive: true }));

const session = useChromium({ extension });

test('without a native `browser`, a selection is decoded, copied and kept in the history', async () => {
  // The worker can be reached before its script has run, and Chromium may put the global back later.
  await expect.poll(async () => (await workerOf(session)).evaluate(() => globalThis.atStart)).toBe('undefined');
  await stopWorker(session);
  const popup = await session.popupOn('41 88 58 81');
  await popup.shows('17.043215');
  expect(await popup.page.evaluate(() => globalThis.atStart)).toBe('undefined');
  await popup.copy('Copy value');
  await popup.click('History', 'button');
  await popup.text('main li').toContain('17.043215');
  expect(await session.clipboard()).toBe('17.043215');
});
