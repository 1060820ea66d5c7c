import { statSync } from 'node:fs';
import { expect, test } from 'vitest';
import { selectText, viewOpenedBy } from '../../scripts/browser/launch.js';
import { useChromium, workerOf } from './support/chromium.js';
import { drive } from './support/view.js';

const session = useChromium();

const selectInField = (page, selector, from, to) =>
  page.$eval(selector, (field, ...range) => [field.focus(), field.setSelectionRange(...range)], from, to);

test('table cells', async () => {
  await session.show('<table><tr><td>42</td><td>28</td><td>00</td><td>00</td></tr></table>');
  await selectText(session.page, 'tr');
  await (await session.popup()).shows('42');
});

test('a code block keeps its line breaks', async () => {
  await session.show('<pre><code>0000: 42 2c\n0002: 00 00</code></pre>');
  await selectText(session.page, 'code');
  expect(await (await session.popup()).valueOf('Bytes')).toBe('0000: 42 2c\n0002: 00 00');
});

test.for([
  ['an input', '<input value="no 42 30 00 00 no">', 'input', '44'],
  ['a text area', '<textarea>no 42 34 00 00 no</textarea>', 'textarea', '45'],
])('the selected part of %s', async ([, html, selector, value]) => {
  await session.show(html);
  await selectInField(session.page, selector, 3, 14);
  const popup = await session.popup();
  await popup.shows(value);
  expect(await popup.valueOf('Bytes')).toHaveLength(11);
});

test('never a password field', async () => {
  await session.show('<input type="password" value="42 38 00 00">');
  await selectInField(session.page, 'input', 0, 11);
  expect(await (await session.popup()).valueOf('Bytes')).not.toMatch(/42 38|•/);
});

test('a frame with the focus, rather than an earlier selection around it', async () => {
  await session.show(`<p>41 88 58 81</p><iframe src="${session.site.addressOf('<p>42 3C 00 00</p>')}"></iframe>`);
  await selectText(session.page, 'p');
  const frame = session.page.frames()[1];
  await frame.click('p', { count: 3 });
  await (await session.popup()).shows('47');
});

test('open shadow roots, one inside another', async () => {
  await session.show(
    '<div><template shadowrootmode="open"><div><template shadowrootmode="open"><p>42 40 00 00</p></template></div></template></div>',
  );
  await session.page.click('>>> p', { count: 3 });
  await (await session.popup()).shows('48');
});

test('a page with a strict content security policy', async () => {
  const policy = "default-src 'none'; require-trusted-types-for 'script'";
  await session.show('<p>42 44 00 00</p>', { 'content-security-policy': policy });
  await selectText(session.page, 'p');
  await (await session.popup()).shows('49');
});

test('a foreign frame cannot be read from the toolbar, and the popup says so', async () => {
  const foreign = session.site.addressOf('<p>42 48 00 00</p>').replace('127.0.0.1', 'localhost');
  await session.show(`<iframe src="${foreign}"></iframe>`);
  await session.page.focus('iframe');
  await (await session.popup()).text('.notice').toContain('Right-click it instead');
});

/** The menu's event as the browser sends it from a PDF viewer, where no script can run. */
const clickMenu = async (selectionText) => {
  const worker = await workerOf(session);
  const click = { menuItemId: 'decode', selectionText };
  return drive(
    await viewOpenedBy(session, () =>
      worker.evaluate((info) => chrome.contextMenus.onClicked.dispatch(info, { id: -1 }), click),
    ),
  );
};

test('where no script can run, the menu’s text is used, with a word if it may be cut short', async () => {
  await session.page.bringToFront();
  const popup = await clickMenu('42 4C 00 00 '.repeat(200));
  await popup.shows('51');
  await popup.text('.notice').toContain('may be cut short');
});

test('the second menu item encodes a number that could be hex', async () => {
  // The toolbar click grants the access that a real click on the item would.
  await (await session.popupOn('1234')).page.close();
  const worker = await workerOf(session);
  const click = () =>
    worker.evaluate(async () => {
      const [tab] = await chrome.tabs.query({ active: true, currentWindow: true });
      await chrome.contextMenus.update('encode', {});
      chrome.contextMenus.onClicked.dispatch({ menuItemId: 'encode' }, tab);
    });
  await (await drive(await viewOpenedBy(session, click))).shows('44 9A 40 00');
});

test('in a window without a toolbar, a small window opens in place of the popup', async () => {
  const worker = await workerOf(session);
  const { id } = await worker.evaluate(() =>
    chrome.windows.create({ type: 'popup', url: 'about:blank', focused: true }),
  );
  const view = await clickMenu('42 50 00 00');
  await view.shows('52');
  expect(view.page.url()).toContain('view=window');
  await worker.evaluate((window) => chrome.windows.remove(window), id);
});

test('nothing is registered to run on pages, and the scripts that can be are small', async () => {
  const worker = await workerOf(session);
  expect(await worker.evaluate(() => chrome.scripting.getRegisteredContentScripts())).toEqual([]);
  expect(statSync('dist/chrome/src/content/chip.js').size).toBeLessThanOrEqual(3000);
});
