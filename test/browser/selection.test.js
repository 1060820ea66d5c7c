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

const ROWS = [
  ['00000000', '41', '88', '58', '81', 'A.X.'],
  ['00000004', '43', '66', '99', '9A', 'Cf..'],
];
const DUMP = ROWS.map((row) => row.join(' ')).join('\n');
const spans = (cells) => cells.map((cell) => `<span>${cell}</span>`).join('');
const VIEWER = `<main>${ROWS.map((row) => `<div>${spans(row)}</div>`).join('')}</main>`;

async function readOf(html, css = '') {
  await session.show(`<meta charset="utf-8"><style>main { font: 14px monospace } ${css}</style>${html}`);
  await selectText(session.page, 'main');
  return (await (await session.popup()).valueOf('Bytes')).trim();
}

test.for([
  ['margins', 'span { margin-right: 4px }'],
  ['padding', 'span { padding: 0 1px }'],
  ['widths', 'span { display: inline-block; min-width: 3ch } span:first-child { width: 9ch }'],
  ['flex', 'div { display: flex; gap: 1ch }'],
  ['one grid', 'main { display: grid; grid: auto / repeat(6, auto) } div { display: contents }'],
  ['cells that wrap', 'main { width: 62ch } div { display: inline } span { display: inline-block; width: 10ch }'],
])('a hex viewer with gaps made by %s is read as it looks', async ([, css]) => {
  expect(await readOf(VIEWER, css)).toBe(DUMP);
});

test.for([
  ['a gutter is parted from its line', '<i style="margin-right: 1em">11</i>41 88', '11 41 88'],
  ['highlighted parts of a word stay joined', '<i>0x</i>41<b>88</b>5881', '0x41885881'],
  ['flex items that touch stay joined', `<div style="display: flex">${spans(['0x', '4188'])}</div>`, '0x4188'],
  [
    'a word that wraps stays whole',
    `<p style="width: 4.5ch; word-break: break-all">${spans(['4188', '5881'])}</p>`,
    '41885881',
  ],
  [
    'hidden and unselectable text stays out',
    '<u style="user-select: none">41</u><i>41</i><u hidden>88</u><i>88</i><u style="visibility: hidden">58</u><i>58</i>',
    '41 88 58',
  ],
  ['a case set by CSS is no hindrance', '<p style="text-transform: uppercase"><i>9a</i><i>ff</i></p>', '9A FF'],
])('%s', async ([, html, text]) => {
  expect(await readOf(`<main>${html}</main>`, 'i + i, u + i { margin-left: 1ch }')).toBe(text);
});

test('a hex viewer in a shadow root is read as it looks', async () => {
  await session.show(`<p><template shadowrootmode="open"><style>span { margin: 4px }</style>${VIEWER}</template></p>`);
  await selectText(session.page, '>>> main');
  expect((await (await session.popup()).valueOf('Bytes')).trim()).toBe(DUMP);
});

test('a selection of too many nodes is taken as the browser gives it', async () => {
  const rows = `<div>${spans(Array(20).fill('4'))}</div>`.repeat(1300);
  expect(await readOf(`<main>${rows}</main>`, 'span { margin: 4px }')).toMatch(/^4{20}\n/);
});

const lines = (count, line = '41 88 58 81') => Array(count).fill(line).join('\n');

/** As Monaco and Ace are built: the selection is in a text area too small to see. */
async function showHiddenField(text, around = (field) => field) {
  const field = `<textarea style="width: 1px; height: 1px; padding: 0; border: 0">${text}</textarea>`;
  await session.show(`<meta charset="utf-8">${around(field)}`);
  await selectInField(session.page, 'textarea', 0, text.length);
}
const aceDrawing = (boxes) => (field) =>
  `<div class="ace_editor">${field}${'<div class="ace_selection"></div>'.repeat(boxes)}</div>`;

/** As CodeMirror 6 is built: lines out of view give way to an empty box of their size. */
async function showDrawnLines(...parts) {
  const html = parts
    .join('\n')
    .replace(/^(?!<div).+$/gm, '<div>$&</div>')
    .replaceAll('\n', '');
  await session.show(`<meta charset="utf-8"><main contenteditable style="white-space: pre">${html}</main>`);
  await selectText(session.page, 'main');
}
const SPACER = '<div style="height: 900px"></div>';
const LAST = '43 66 99 9A';

const PARTS = [
  ['pages spliced', () => showHiddenField(`${lines(8)}\n…${lines(2, LAST)}`), 8],
  ['halves spliced', () => showHiddenField(`${lines(50).slice(0, 500)}…${lines(50, LAST).slice(-500)}`), 41],
  ['two lines of more', () => showHiddenField(lines(2), aceDrawing(3)), 2],
  ['a spacer', () => showDrawnLines(lines(3), SPACER, LAST), 3],
  [
    'a spacer in a line',
    () => showDrawnLines(lines(2), '41 8<div style="display: inline-block; width: 900px"></div>A'),
    2,
  ],
  ['a fold', () => showDrawnLines(lines(2), '{<span contenteditable="false">…</span>}', LAST), 2],
];

test.for(PARTS)(
  'an editor that hands over part (%s) gives its first whole lines, and a notice',
  async ([, show, count]) => {
    await show();
    const popup = await session.popup();
    await popup.text('.notice').toMatch(new RegExp(`only part of the selection: just ${count} lines .* paste`));
    expect(await popup.valueOf('Bytes')).toBe(lines(count));
  },
);

test.for([
  ['a hidden field', () => showHiddenField(`${lines(2)} …`), `${lines(2)} …`],
  ['two lines of two', () => showHiddenField(lines(2), aceDrawing(2)), lines(2)],
  [
    'drawn lines before a spacer',
    async () => {
      await showDrawnLines(LAST, SPACER);
      await selectText(session.page, 'div');
    },
    LAST,
  ],
  [
    'an EditContext',
    async () => {
      await session.show('<div style="width: 0; height: 1em"></div>');
      const attach = (field, text) => {
        field.editContext = new EditContext({ text, selectionStart: 3, selectionEnd: text.length });
        field.focus();
      };
      await session.page.$eval('div', attach, `no ${lines(100)}`);
    },
    lines(100),
  ],
])('a selection that arrives whole (%s) gets no notice', async ([, show, text]) => {
  await show();
  const popup = await session.popup();
  expect(await popup.valueOf('Bytes')).toBe(text);
  expect(await popup.count('.notice')).toBe(0);
});

test('the notice of a part comes back with the popup, until the whole is pasted', async () => {
  await showDrawnLines(LAST, SPACER, LAST);
  await (await session.popup()).page.close();
  const again = await session.popup();
  await again.text('.notice').toContain('just 1 line arrived');
  await again.fill('Bytes', '42 28 00 00');
  await again.shows('42');
  await again.page.close();
  const pasted = await session.popup();
  await pasted.shows('42');
  expect(await pasted.count('.notice')).toBe(0);
});

test.for([
  ['just 8 lines', `${lines(8)}\n…${LAST}`, lines(8)],
  ['no whole line', `${'4'.repeat(500)}…${'1'.repeat(500)}`, ''],
])('the menu too says that %s arrived, and leaves its own spliced text', async ([words, spliced, text]) => {
  await showHiddenField(spliced);
  // The toolbar click grants the access that a real click on the item would.
  await (await session.popup()).page.close();
  const worker = await workerOf(session);
  const click = () =>
    worker.evaluate(async (selectionText) => {
      const [tab] = await chrome.tabs.query({ active: true, currentWindow: true });
      chrome.contextMenus.onClicked.dispatch({ menuItemId: 'decode', selectionText }, tab);
    }, spliced);
  const popup = await drive(await viewOpenedBy(session, click));
  await popup.text('.notice').toContain(words);
  expect(await popup.valueOf('Bytes')).toBe(text);
});

test('nothing is registered to run on pages, and the scripts that can be are small', async () => {
  const worker = await workerOf(session);
  expect(await worker.evaluate(() => chrome.scripting.getRegisteredContentScripts())).toEqual([]);
  expect(statSync('dist/chrome/src/content/main.js').size).toBeLessThanOrEqual(16_000);
});
