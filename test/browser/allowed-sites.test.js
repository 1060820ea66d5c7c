import { beforeAll, expect, test } from 'vitest';
import { selectText, viewOpenedBy } from '../../scripts/browser/launch.js';
import { useChromium } from './support/chromium.js';
import { announced, clickInCard, expectAnnounced, expectMarks } from './support/marks.js';
import { drive } from './support/view.js';

const session = useChromium();
const SITE = '*://127.0.0.1/*';

const registered = () =>
  expect.poll(() =>
    session.welcome.evaluate(async () =>
      (await chrome.scripting.getRegisteredContentScripts()).flatMap(({ matches }) => matches),
    ),
  );

const card = () => expectAnnounced(session.page);

const select = (selector) => session.page.click(selector, { count: 3 });

/** Runs code where content scripts run. */
async function inContentScript(expression) {
  const devtools = await session.page.createCDPSession();
  const worlds = [];
  devtools.on('Runtime.executionContextCreated', ({ context }) => worlds.push(context));
  await devtools.send('Runtime.enable');
  const contextId = worlds.find(({ origin }) => origin === session.origin).id;
  return (await devtools.send('Runtime.evaluate', { expression, contextId, awaitPromise: true, returnByValue: true }))
    .result.value;
}

async function toggleInSettings() {
  const popup = await session.popup();
  await popup.click('Settings');
  await popup.click('On 127.0.0.1', 'checkbox');
  return popup;
}

beforeAll(async () => {
  expect(await session.welcome.evaluate(async () => (await chrome.permissions.getAll()).origins)).toEqual([]);
  // Answers the browser's prompt beforehand, which no test can click.
  const manager = await session.browser.newPage();
  await manager.goto('chrome://extensions');
  await manager.evaluate((id, site) => chrome.developerPrivate.addHostPermission(id, site), session.id, SITE);
  await manager.close();
});

test('switched on for this site, it shows the value beside a selection in a page that was open already', async () => {
  await session.show('<p>41 88 58 81</p><input>', { 'content-security-policy': "default-src 'none'" });
  const popup = await toggleInSettings();
  await registered().toEqual([SITE]);
  await popup.page.close();
  await session.page.bringToFront();
  const layout = () =>
    session.page.evaluate(() => [document.documentElement.offsetHeight, document.activeElement.tagName]);
  const before = await layout();
  await expect.poll(() => inContentScript('typeof stopFloatLens')).toBe('function');
  await select('p');
  await card().toEqual(['17.043215', 'float32 · big-endian (ABCD)', 'Copy', 'Open']);
  expect(await layout()).toEqual(before);
  await session.page.keyboard.press('Escape');
  await card().toEqual([]);
});

test('it copies the value, opens the full view, and keeps markup as text', async () => {
  await session.show('<p>&lt;img src=x onerror=alert(1)> &amp; 79 E9 F6 42</p>');
  await select('p');
  await card().toContain('123.456');
  expect((await announced(session.page)).nodes.map(({ role }) => role.value)).not.toContain('image');
  await clickInCard(session.page, 'Copy');
  await card().toContain('Copied');
  const tab = await drive(await viewOpenedBy(session, () => clickInCard(session.page, 'Open')));
  await tab.shows('123.456');
  expect(await session.clipboard()).toBe('123.456');
});

test('it stays away from unsure readings, long selections and synthetic events', async () => {
  await session.page.bringToFront();
  await session.show(
    `<p id=unsure>0x4248</p><p id=long>${'41 88 58 81 '.repeat(20)}</p><p id=fake>3F 80 00 00</p><p id=real>40 00 00 00</p>`,
  );
  await session.page.evaluate(() => {
    window.cardCount = 0;
    new MutationObserver((changes) => {
      window.cardCount += changes.flatMap(({ addedNodes }) => [...addedNodes]).length;
    }).observe(document.documentElement, { childList: true });
  });
  // The worker answers in order, so once this is back any card would have been made.
  const settle = () =>
    inContentScript(
      `new Promise(setTimeout).then(() => chrome.runtime.sendMessage({ kind: 'selectionCard', request: { text: '' } }))`,
    );
  for (const id of ['#unsure', '#long']) await select(id).then(settle);
  await selectText(session.page, '#fake');
  await session.page.$eval('#fake', (text) => text.dispatchEvent(new MouseEvent('mouseup', { bubbles: true })));
  await settle();
  expect(await session.page.evaluate(() => window.cardCount)).toBe(0);
  await select('#real');
  await card().toContain('2');
});

test('a content script can ask to decode, but not for history or settings', async () => {
  const ask = (kind, request = {}) =>
    inContentScript(`chrome.runtime.sendMessage(${JSON.stringify({ kind, request })})`);
  expect(await ask('selectionCard', { text: '41 88 58 81' })).toMatchObject({
    reply: { card: { values: ['17.043215'] } },
  });
  for (const kind of ['history', 'settings', 'clearHistory', 'open', 'markPage', 'constructor']) {
    expect(await ask(kind, { handOver: null, isPopup: true })).toMatchObject({
      fault: { message: 'That request is not allowed from here.' },
    });
  }
  expect(
    await inContentScript(
      `Promise.resolve().then(() => chrome.storage.local.get()).then(() => 'read', () => 'refused')`,
    ),
  ).toBe('refused');
});

test('marking can be made automatic', async () => {
  await expectMarks(session.page).toEqual([]);
  const popup = await session.popup();
  await popup.click('Settings');
  await popup.click('Mark the pages of these sites as they load', 'checkbox');
  await expect
    .poll(() => session.welcome.evaluate(() => chrome.storage.local.get('settings')))
    .toMatchObject({ settings: { autoMark: true } });
  await popup.page.close();
  await session.show('<p>40 00 00 00</p>');
  await expectMarks(session.page).toEqual(['40 00 00 00']);
});

test('withdrawing the permission removes cards and marks, also from an open page', async () => {
  await select('p');
  await card().toContain('2');
  await session.welcome.evaluate((site) => chrome.permissions.remove({ origins: [site] }), SITE);
  await registered().toEqual([]);
  await expectMarks(session.page).toEqual([]);
  await card().toEqual([]);
});
