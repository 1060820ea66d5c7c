import { beforeAll, expect, test } from 'vitest';
import { selectText, viewOpenedBy } from '../../scripts/browser/launch.js';
import { useChromium } from './support/chromium.js';
import { drive } from './support/view.js';

const session = useChromium();
const SITE = '*://127.0.0.1/*';

const registered = () =>
  expect.poll(() =>
    session.welcome.evaluate(async () =>
      (await chrome.scripting.getRegisteredContentScripts()).flatMap(({ matches }) => matches),
    ),
  );

/** The chip's shadow root is closed, so it is found as a screen reader would find it. */
async function chipNodes() {
  const devtools = await session.page.createCDPSession();
  const { nodes } = await devtools.send('Accessibility.getFullAXTree');
  const status = nodes.find(({ role }) => role?.value === 'status');
  const below = (node) => [node, ...nodes.filter(({ parentId }) => parentId === node.nodeId).flatMap(below)];
  return { devtools, nodes: status ? below(status) : [] };
}

const chip = () =>
  expect.poll(async () =>
    (await chipNodes()).nodes.filter(({ role }) => role.value === 'StaticText').map(({ name }) => name.value),
  );

async function clickInChip(label) {
  const { devtools, nodes } = await chipNodes();
  const backendNodeId = nodes.find(({ name }) => name?.value === label).backendDOMNodeId;
  const { quads } = await devtools.send('DOM.getContentQuads', { backendNodeId });
  await session.page.mouse.click(quads[0][0] + 5, quads[0][1] + 5);
}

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
  await expect.poll(() => inContentScript('typeof stopPreview')).toBe('function');
  await select('p');
  await chip().toEqual(['17.043215', 'float32 · big-endian (ABCD)', 'Copy', 'Open']);
  expect(await layout()).toEqual(before);
  await session.page.keyboard.press('Escape');
  await chip().toEqual([]);
});

test('it copies the value, opens the full view, and keeps markup as text', async () => {
  await session.show('<p>&lt;img src=x onerror=alert(1)> &amp; 79 E9 F6 42</p>');
  await select('p');
  await chip().toContain('123.456');
  expect((await chipNodes()).nodes.map(({ role }) => role.value)).not.toContain('image');
  await clickInChip('Copy');
  await chip().toContain('Copied');
  const tab = await drive(await viewOpenedBy(session, () => clickInChip('Open')));
  await tab.shows('123.456');
  expect(await session.clipboard()).toBe('123.456');
});

test('it stays away from unsure readings, long selections and synthetic events', async () => {
  await session.page.bringToFront();
  await session.show(
    `<p id=unsure>0x4248</p><p id=long>${'41 88 58 81 '.repeat(20)}</p><p id=fake>3F 80 00 00</p><p id=real>40 00 00 00</p>`,
  );
  await session.page.evaluate(() => {
    window.chipCount = 0;
    new MutationObserver((changes) => {
      window.chipCount += changes.flatMap(({ addedNodes }) => [...addedNodes]).length;
    }).observe(document.documentElement, { childList: true });
  });
  // The worker answers in order, so once this is back any chip would have been made.
  const settle = () =>
    inContentScript(
      `new Promise(setTimeout).then(() => chrome.runtime.sendMessage({ kind: 'preview', request: { text: '' } }))`,
    );
  for (const id of ['#unsure', '#long']) await select(id).then(settle);
  await selectText(session.page, '#fake');
  await session.page.$eval('#fake', (text) => text.dispatchEvent(new MouseEvent('mouseup', { bubbles: true })));
  await settle();
  expect(await session.page.evaluate(() => window.chipCount)).toBe(0);
  await select('#real');
  await chip().toContain('2');
});

test('a content script can ask to decode, but not for history or settings', async () => {
  const ask = (kind, request = {}) =>
    inContentScript(`chrome.runtime.sendMessage(${JSON.stringify({ kind, request })})`);
  expect(await ask('preview', { text: '41 88 58 81' })).toMatchObject({ reply: { value: '17.043215' } });
  for (const kind of ['history', 'settings', 'clearHistory', 'open', 'constructor']) {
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

test('withdrawing the permission removes it, also from an open page', async () => {
  await chip().toContain('2');
  await session.welcome.evaluate((site) => chrome.permissions.remove({ origins: [site] }), SITE);
  await registered().toEqual([]);
  await chip().toEqual([]);
});
