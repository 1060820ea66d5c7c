import { execFileSync } from 'node:child_process';
import { beforeEach, expect, test } from 'vitest';
import { useChromium } from './support/chromium.js';
import { PAYLOAD } from './support/messages.js';

const session = useChromium();
beforeEach(() => session.welcome.evaluate(() => chrome.storage.local.clear()));

async function codeOn(text) {
  const popup = await session.popupOn(text);
  await popup.click('Code', 'button');
  await popup.sees('pre');
  await popup.page.waitForSelector('optgroup');
  return popup;
}
const groupsIn = (popup) => popup.page.$$eval('optgroup', (all) => all.map(({ label }) => label));

test('the code reads the whole record, with the user’s names, and runs as it is pasted', async () => {
  const popup = await codeOn(PAYLOAD);
  await popup.choose('Language', 'javascript');
  await popup.enter('Name at 4', 'water depth');
  await popup.text('pre').toContain('waterDepth');
  await popup.copy('Copy program');
  const output = execFileSync(process.execPath, ['-e', await session.clipboard()], { encoding: 'utf8' });
  expect(output.match(/[\d.]+$/gm)).toEqual(['1234', '12.3', '23.6', '45.3']);
});

test('for registers the Modbus programs come first, and the last choice is remembered', async () => {
  const popup = await codeOn('[39322, 17254]');
  expect((await groupsIn(popup))[0]).toBe('Modbus programs');
  await popup.choose('Language', 'home-assistant');
  await popup.text('pre').toMatch(/data_type: float32.*swap: word/);
  await popup.page.close();
  const later = await codeOn('41 88 58 81');
  expect((await groupsIn(later))[0]).toBe('Languages');
  await later.text('pre').toContain('data_type: float32');
});
