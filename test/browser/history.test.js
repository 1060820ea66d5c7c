import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { beforeEach, expect, onTestFinished, test } from 'vitest';
import { openPopup, selectText } from '../../scripts/browser/launch.js';
import VERSION_1 from './fixtures/storage-v1.json';
import VERSION_2 from './fixtures/storage-v2.json';
import VERSION_3 from './fixtures/storage-v3.json';
import { launchLogged, openTab, stopWorker, useChromium } from './support/chromium.js';
import { SIX_VALUES } from './support/messages.js';
import { drive } from './support/view.js';

const session = useChromium({ enableInIncognito: true });
const FIXTURE_VALUES = ['17.043215', '230.20001', '23.6', '0.3335'];

// The welcome page is the extension's own, so it can reach the storage.
const stored = (area = 'local') => session.welcome.evaluate((name) => chrome.storage[name].get(), area);
const store = (items) => session.welcome.evaluate((all) => chrome.storage.local.set(all), items);
const storedValues = () =>
  expect.poll(async () =>
    Object.values(await stored())
      .flatMap((item) => item.value ?? [])
      .sort(),
  );
beforeEach(async () => {
  // A result that was typed in the last test may still be waiting there.
  await stopWorker(session);
  await session.welcome.evaluate(() => Promise.all([chrome.storage.local.clear(), chrome.storage.session.clear()]));
});

async function history(from = session) {
  const tab = await openTab(from);
  await tab.click('History', 'button');
  return tab;
}

test('a result is kept with its bytes and hint, but not the page’s address or text, through a stopped worker', async () => {
  const popup = await session.popupOn('Confidential boiler sends 41 88 58 81, should be about 17');
  await popup.shows('17.043215');
  await storedValues().toEqual(['17.043215']);
  const all = JSON.stringify(await stored());
  expect(all).toMatch(/"41885881".*"hint":"[^"]*17"/);
  expect(all).not.toMatch(/Confidential|boiler|127\.0\.0\.1/);
  await stopWorker(session);
  await (await history()).all('.recall b').toEqual(['17.043215']);
});

test('history survives a restart of the browser', async () => {
  const userDataDir = mkdtempSync(join(tmpdir(), 'float-lens-profile-'));
  onTestFinished(() => rmSync(userDataDir, { recursive: true }));
  const before = await launchLogged({ userDataDir });
  const tab = await openTab(before);
  await tab.fill('Bytes', '42 F6 E9 79');
  await tab.shows('123.456');
  await tab.click('History', 'button');
  await tab.all('.recall b').toEqual(['123.456']);
  expect(await before.close()).toEqual([]);

  const after = await launchLogged({ userDataDir });
  await (await history(after)).all('.recall b').toEqual(['123.456']);
  expect(await after.close()).toEqual([]);
});

test('every entry and setting of version 1 opens whole', async () => {
  await store(VERSION_1);
  const tab = await history();
  await tab.all('.recall b').toEqual(FIXTURE_VALUES);
  expect(await tab.valueOf('Label for 17.043215')).toBe('boiler');
  const answers = ['17.043215', '230.20001', '23.6', '56 35'];
  for (const [index, answer] of answers.entries()) {
    await tab.clickOn(`.entries li:nth-child(${index + 1}) .recall`);
    await tab.shows(answer);
    await tab.click('History', 'button');
  }
  await tab.click('Settings');
  expect(await tab.page.$$eval('select', (all) => all.map(({ value }) => value))).toEqual(['rust', 'lower', 'dark']);
});

test('entries can be searched, labelled, pinned, deleted and cleared', async () => {
  await store(VERSION_1);
  const tab = await history();
  await tab.fill('Label for 23.6', 'Cellar probe');
  await tab.click('Pin 23.6');
  await tab.click('Delete 230.20001');
  await tab.all('.recall b').toEqual(['23.6', '17.043215', '0.3335']);
  await tab.fill('Search history', 'cellar', 'searchbox');
  await tab.all('.recall b').toEqual(['23.6']);
  await tab.fill('Search history', '58 81', 'searchbox');
  await tab.all('.recall b').toEqual(['17.043215']);
  await tab.click('Clear history');
  await tab.click('Delete all, pinned too');
  await expect.poll(stored).toEqual({ version: 3, settings: VERSION_1.settings });
});

test('another reading of the same bytes leaves a pinned entry as it is', async () => {
  await store(VERSION_1);
  const popup = await session.popupOn('58 81 41 88');
  await popup.click('DCBA little-endian', 'radio');
  await storedValues().toEqual([...FIXTURE_VALUES, '-5.823087e-34'].sort());
  const [key, pinned] = Object.entries(VERSION_1)[2];
  const { hint, label, value, reading } = pinned;
  const field = { format: reading.format, order: reading.order };
  expect((await stored())[key]).toMatchObject({ hint, label, value, reading: { field } });
});

test('a code that no number encodes to comes back with its bits', async () => {
  const tab = await session.tab();
  await tab.click('Encode', 'tab');
  await tab.fill('Number', 'nan');
  await tab.click('Bit 0, fraction: 0');
  await tab.shows('7F C0 00 01');
  const other = await history();
  await other.text('.recall').toContain('7F C0 00 01');
  await other.clickOn('.recall');
  await other.shows('7F C0 00 01');
});

test('the last 200 are kept, and pinned ones besides', async () => {
  const [, , pinned, plain] = Object.values(VERSION_1);
  const entries = Array.from({ length: 200 }, (_, time) => [
    `entry:${time}`,
    { ...plain, time: time + 1, value: `old ${time}` },
  ]);
  await store({ ...Object.fromEntries(entries), 'entry:pinned': { ...pinned, time: 0 } });
  await (await session.popupOn('42 F6 E9 79')).shows('123.456');
  await storedValues().toEqual(['123.456', '17.043215', ...entries.slice(1).map(([, { value }]) => value)].sort());
});

test('a damaged entry or setting is set aside alone', async () => {
  await store({ ...VERSION_1, 'entry:bad': { bytes: 7 }, settings: { ...VERSION_1.settings, theme: 'plaid' } });
  const tab = await history();
  await tab.all('.recall b').toEqual(FIXTURE_VALUES);
  await tab.text('.notes').toBe('1 damaged entry was set aside.');
  expect((await stored())['damaged:entry:bad']).toEqual({ bytes: 7 });
  await tab.click('Settings');
  expect(await tab.page.$$eval('select', (all) => all.map(({ value }) => value))).toEqual(['rust', 'lower', 'system']);
});

test('data of a newer version is left untouched', async () => {
  const newer = { version: 4, 'entry:a': { shape: 'unknown' }, settings: { theme: 'plaid' } };
  await store(newer);
  const popup = await session.popupOn('42 C8 00 00');
  await popup.shows('100');
  await popup.text('.notice').toContain('newer Float Lens');
  await popup.click('History', 'button');
  await popup.click('Clear history');
  await popup.click('Delete all, pinned too');
  await popup.click('Settings');
  await popup.choose('Theme', 'dark');
  await (await history()).text('.notes').toContain('newer Float Lens');
  expect(await stored()).toEqual(newer);
});

test('a full store gets a message and loses nothing', async () => {
  await store(VERSION_1);
  await session.welcome.evaluate(async () => {
    const { local } = chrome.storage;
    await local.set({ filler: 'x'.repeat(local.QUOTA_BYTES - (await local.getBytesInUse()) - 20) });
  });
  const popup = await session.popupOn('43 48 00 00');
  await popup.text('.notice').toContain('storage is full');
  await popup.shows('200');
  await (await history()).all('.recall b').toEqual(FIXTURE_VALUES);
});

test('two open views do not overwrite each other', async () => {
  const [left, right] = [await session.tab(), await session.tab()];
  for (const [tab, bytes, setting, choice] of [
    [left, '3F C0 00 00', 'Theme', 'dark'],
    [right, '40 20 00 00', 'Code language', 'go'],
  ]) {
    await tab.page.bringToFront();
    await tab.fill('Bytes', bytes);
    await tab.sees('.answer');
    await tab.click('Settings');
    await tab.choose(setting, choice);
  }
  await storedValues().toEqual(['1.5', '2.5']);
  expect((await stored()).settings).toMatchObject({ theme: 'dark', language: 'go' });
});

test('what version 1 stored is still there, unchanged, once something new is saved', async () => {
  await store(VERSION_1);
  await (await session.popupOn('43 96 00 00')).shows('300');
  await expect.poll(stored).toMatchObject({ ...VERSION_1, version: 3 });
});

test('every entry and layout of version 2 opens whole', async () => {
  await store(VERSION_2);
  const tab = await history();
  await tab.all('.recall b').toEqual(['12.3', '17.043215']);
  await tab.clickOn('.recall');
  await tab.boxes('td[data-is=name] input').toEqual(['', 'depth', '', '']);
  await tab.click('History', 'button');
  await tab.clickOn('.entries li:nth-child(2) .recall');
  expect(await tab.valueOf('Got')).toBe('1099454593');
  await tab.click('Settings');
  expect(await tab.valueOf('Name of the layout Sonde')).toBe('Sonde');
});

test('every entry, layout and setting of version 3 opens whole', async () => {
  await store(VERSION_3);
  const tab = await history();
  await tab.all('.recall b').toEqual(['21.5; 3', 'Sensor: heat 23.5 °C, damp 61.2, battery 3.05 V']);
  await tab.clickOn('.recall');
  await tab.shows('01 10 00 00 00 04 08 43 57 00 00 41 F0 00 00 C0 95');
  await tab.click('History', 'button');
  await tab.clickOn('.entries li:nth-child(2) .recall');
  await tab.boxes('td[data-is=name] input').toEqual(['heat', 'damp', 'battery']);
  await tab.click('Settings');
  expect(await tab.valueOf('Name of the layout Sensor')).toBe('Sensor');
  expect(await tab.count('.check:last-child input:checked')).toBe(1);
});

test('history says that there were several values, and keeps a diagnosis', async () => {
  const popup = await session.popupOn(SIX_VALUES);
  await storedValues().toEqual(['230.6']);
  await popup.click('Diagnose', 'tab');
  await popup.fill('Got', '65436');
  await popup.fill('Expected', '-100');
  await storedValues().toEqual(['-100', '230.6']);
  await popup.click('History', 'button');
  await popup.all('.recall').toEqual([expect.stringContaining('got 65436'), expect.stringContaining('1 of 6 values')]);
});

test('a half-typed text leaves no entry behind', async () => {
  const tab = await session.tab();
  await tab.fill('Bytes', '0x42 0xF6');
  await storedValues().toHaveLength(1);
  await tab.page.keyboard.type(' 0xE9 0x79');
  await storedValues().toEqual(['123.456']);
});

test('nothing is kept while history is switched off', async () => {
  const tab = await session.tab();
  await tab.click('Settings');
  await tab.click('Keep the last 200 results');
  await expect.poll(async () => (await stored()).settings?.history).toBe(false);
  const popup = await session.popupOn('43 96 00 00');
  await popup.shows('300');
  await popup.click('History', 'button');
  await popup.text('.plain-message').toBe('No results yet.');
});

test('nothing from a private window is stored', async () => {
  const url = session.site.addressOf('<p>43 C8 00 00</p>');
  await session.welcome.evaluate((address) => chrome.windows.create({ incognito: true, url: address }), url);
  const page = await (await session.browser.waitForTarget((target) => target.url() === url)).page();
  await page.waitForSelector('p');
  await selectText(page, 'p');
  const popup = await drive(await openPopup(session, page));
  await popup.shows('400');
  await popup.click('Edit');
  await popup.click('Save layout');
  await popup.enter('Layout name', 'Secret');
  await popup.text('.fault').toContain('private window');
  await popup.click('History', 'button');
  await popup.text('.notes').toContain('private window');
  expect([await stored(), await stored('session')]).toEqual([{}, {}]);
});
