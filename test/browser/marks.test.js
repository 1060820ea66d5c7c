import { expect, test } from 'vitest';
import { viewOpenedBy } from '../../scripts/browser/launch.js';
import { useChromium } from './support/chromium.js';
import {
  announced,
  boxOfCard,
  clickInCard,
  expectAnnounced,
  expectMarks,
  marksOn,
  pointAtMark,
} from './support/marks.js';
import { drive, until } from './support/view.js';

const session = useChromium();

async function toggle() {
  const popup = await session.popup();
  const closed = new Promise((resolve) => popup.page.once('close', resolve));
  await popup.click('Mark this page', 'button').catch(() => undefined);
  await closed;
}

async function mark(html) {
  await session.page.mouse.move(0, 0);
  await session.show(`<!doctype html>${html}`);
  await toggle();
}

const badge = () =>
  expect.poll(() =>
    session.welcome.evaluate(async () => {
      const [{ id }] = await chrome.tabs.query({ active: true, currentWindow: true });
      return chrome.action.getBadgeText({ tabId: id });
    }),
  );

test('the popup marks a page and counts, a card opens the full view, and nothing is stored', async () => {
  await mark('<p>&lt;img src=x onerror=alert(1)> I get 41 88 58 81</p><p>RX: 01 04 04 43 66 33 34 1B 38</p>');
  const { page } = session;
  await expectMarks(page).toEqual(['41 88 58 81', '01 04 04 43 66 33 34 1B 38']);
  await badge().toBe('2');
  await pointAtMark(page, '41 88 58 81');
  await expectAnnounced(page).toEqual(expect.arrayContaining(['17.043215', 'float32 · big-endian (ABCD)']));
  expect(JSON.stringify(await session.welcome.evaluate(() => chrome.storage.local.get()))).not.toMatch(/41 ?88/);
  const tab = await drive(await viewOpenedBy(session, () => clickInCard(page, 'Open')));
  await tab.shows('17.043215');
  await toggle();
  await expectMarks(page).toEqual([]);
  await badge().toBe('');
});

test('each constant of a listing and each line of a log has its own mark', async () => {
  await mark(
    '<pre>.LC0:\n        .long   1078530011\n.LC1:\n        .long   1076754516\n</pre><hr><pre>12:00:01 RX 00 00 A8 41 00 80 7F 44\n12:00:02 RX 33 33 AB 41 9A 79 7F 44\n12:00:03 RX 71 3D AE 41 CD 6C 7F 44</pre>',
  );
  await expectMarks(session.page).toEqual([
    '1078530011',
    '1076754516',
    '00 00 A8 41 00 80 7F 44',
    '33 33 AB 41 9A 79 7F 44',
    '71 3D AE 41 CD 6C 7F 44',
  ]);
  await pointAtMark(session.page, '33 33 AB 41 9A 79 7F 44');
  await expectAnnounced(session.page).toContain('21.4, 1021.9');
});

test('what is far below follows when it is scrolled to, and the keyboard steps to it and copies', async () => {
  const far = '<div style="height: 9000px"></div>';
  await mark(
    `<p>3F 80 00 00</p>${far}<p id="middle">40 49 0F DB</p>${far}<p style="text-align: right">79 E9 F6 42</p>`,
  );
  const { page } = session;
  await expectAnnounced(page).toEqual([expect.stringContaining('Point at a mark')]);
  expect(await marksOn(page)).toEqual(['3F 80 00 00']);
  await page.mouse.move(300, 300);
  await page.mouse.wheel({ deltaY: 8800 });
  await expectMarks(page).toEqual(['3F 80 00 00', '40 49 0F DB']);
  await page.keyboard.down('Alt');
  await page.keyboard.press('ArrowDown');
  await page.keyboard.up('Alt');
  await expectAnnounced(page).toContain('3.1415927');
  await page.keyboard.press('ArrowDown');
  await expectAnnounced(page).toContain('float32 · little-endian (DCBA) · mark 3 of 3');
  const copier = (await announced(page)).nodes.find(({ role }) => role.value === 'button');
  expect(copier.description.value).toContain('123.456');
  // In the corner of the window, it is whole and above its bytes.
  const card = await until(() => boxOfCard(page), 'a card is shown');
  const bytes = await page.$eval('p:last-child', (text) => text.getBoundingClientRect().toJSON());
  expect(card.bottom).toBeLessThanOrEqual(bytes.top);
  expect(card.right - card.left).toBeGreaterThan(300);
  await page.keyboard.press('Enter');
  await expectAnnounced(page).toContain('Copied');
  expect(await session.clipboard()).toBe('123.456');
});

test('a saved layout marks the integers that it reads, with their names as text', async () => {
  const field = (offset, name, scale) => ({
    role: 'value',
    offset,
    size: 2,
    format: 'int16',
    order: 'big',
    name,
    scale,
  });
  const layout = {
    name: 'Sensor',
    length: 6,
    fields: [field(0, '<b>heat</b>', '0.1'), field(2, 'damp', '0.1'), field(4, 'battery', '0.001')],
    like: {
      template: '000000000000',
      constants: [],
      ranges: [
        [23.5, 23.5],
        [61.2, 61.2],
        [3.05, 3.05],
      ],
    },
  };
  const send = (kind, request) =>
    session.welcome.evaluate((message) => chrome.runtime.sendMessage(message), { kind, request });
  await send('saveLayout', { layout, isPrivate: false });
  await mark('<p>payload: 00F0026C0BB8</p>');
  await expectMarks(session.page).toEqual(['00F0026C0BB8']);
  await pointAtMark(session.page, '00F0026C0BB8');
  await expectAnnounced(session.page).toContain('<b>heat</b> 24, damp 62, battery 3');
  await send('deleteLayout', { name: 'Sensor' });
});

test('a page’s own events show no card and take no mark away', async () => {
  await mark('<p>41 88 58 81</p>');
  const { page } = session;
  await expectMarks(page).toHaveLength(1);
  const hosts = await page.$eval('p', async (text) => {
    const { left, top } = text.getBoundingClientRect();
    text.dispatchEvent(new MouseEvent('mousemove', { bubbles: true, clientX: left + 9, clientY: top + 6 }));
    for (const key of ['ArrowDown', 'Escape'])
      text.dispatchEvent(new KeyboardEvent('keydown', { bubbles: true, key, altKey: true }));
    await new Promise((resolve) => setTimeout(resolve, 100));
    return document.elementFromPoint(left + 30, top + 40).localName;
  });
  expect(hosts).toBe('html');
  expect(await marksOn(page)).toHaveLength(1);
});

test('it says when it finds nothing, and when it reaches its limit', async () => {
  await mark('<p>Commit 3fa85f64b2c1 of 2024-03-17 closes issue 16828.</p>');
  await expectAnnounced(session.page).toEqual([expect.stringContaining('found no sure or likely float')]);
  await mark(`<pre style="height: 50px; overflow: hidden">${`${'word '.repeat(2000)}\n`.repeat(401)}</pre>`);
  await expectAnnounced(session.page).toEqual([expect.stringContaining('stops at 4,000,000 characters')]);
});

test.for([
  ['a page of the browser', () => session.page.goto('chrome://version'), 'keeps extensions out of its own pages'],
  ['a PDF', () => session.show('%PDF-1.4\n%%EOF', { 'content-type': 'application/pdf' }), 'A PDF cannot be marked'],
])('on %s, it says why not', async ([, open, reason]) => {
  await open();
  const popup = await session.popup();
  await popup.click('Mark this page', 'button');
  await popup.text('.notice').toContain(reason);
});

test('the welcome page marks its own samples', async () => {
  const { welcome } = session;
  await welcome.bringToFront();
  await welcome.click('#mark');
  await expectMarks(welcome).toEqual(expect.arrayContaining(['41 88 58 81', '01 04 04 43 66 33 34 1B 38']));
  await pointAtMark(welcome, '41 88 58 81');
  await expectAnnounced(welcome).toContain('17.043215');
});
