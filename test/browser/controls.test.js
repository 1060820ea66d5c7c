// The controls that no other file reaches, by wheel, drag, double click and Tab.
import { expect, test } from 'vitest';
import { sensorHex, sensorLog } from '../support/bytes.js';
import { useChromium } from './support/chromium.js';
import { useFiles } from './support/files.js';
import { clockAt, PAYLOAD, spaced, statusLog, statusOf, statusRecord } from './support/messages.js';
import { soon } from './support/view.js';

const { open } = useFiles();
const session = useChromium();
const CHOSEN = '.value-table td[aria-selected=true]';

test('a key brings the chosen value back after the wheel has taken it out of sight', async () => {
  const popup = await session.popupOn(statusLog(60));
  await popup.tabTo('[role=grid]');
  for (const [key, column] of [
    ['Home', 1],
    ['ArrowRight', 2],
  ]) {
    await popup.wheel('.value-table', { deltaY: 500 });
    await popup.all(CHOSEN).toEqual([]);
    await popup.press(key);
    await popup.all(CHOSEN).toEqual([String(statusOf(0)[column])]);
  }
});

test('wide records scroll sideways by wheel and by keys, and the bar covers no row', async () => {
  const record = (row) => Buffer.concat([0, 1, 2, 3, 4, 5].map((at) => statusRecord(row + 7 * at).subarray(4)));
  const popup = await session.popupOn(
    Array.from({ length: 30 }, (_, row) => `${clockAt(row)} ${spaced(record(row))}`).join('\n'),
  );
  const corner = '.records tbody tr:last-child td:last-child';
  await popup.text('.records td').toBe(clockAt(0));
  expect(await popup.texts(corner)).toEqual([]);
  await popup.wheel('.value-table', { deltaX: 2000, deltaY: 2000 });
  await popup.all(corner).toEqual([String(statusOf(29 + 35)[2])]);
  await popup.clickOn(corner);
  await popup.press(...Array(11).fill('ArrowLeft'), 'Home');
  await popup.all(CHOSEN).toEqual(['21']);
});

test('the wheel moves the marks with the text, and a click on a marked value brings its row into sight', async () => {
  const popup = await session.popupOn(statusLog(60));
  await popup.shows('21');
  await popup.wheel('textarea', { deltaY: 5000 });
  await popup.all('mark').toContain(spaced(statusRecord(59).subarray(8)));
  await popup.clickOn('mark:last-of-type');
  await popup.all(CHOSEN).toEqual([String(statusOf(59)[2])]);
  await popup.clickOn('.records th:nth-child(2)');
  await popup.all(CHOSEN).toEqual([String(statusOf(59)[0])]);
});

test('a double click or a drag over bytes offers to make them a field', async () => {
  const popup = await session.popupOn('D2040000 9A99999999992840 CDCCBC41 33333542');
  await popup.doubleClickOn('mark:nth-of-type(3)');
  await popup.all('.input-line .link').toContain('Make bytes 12–15 a field');
  const { left, right, top } = await popup.sees('mark');
  await popup.drag([left + 1, top + 8], [(left + right) / 2, top + 8]);
  await popup.all('.input-line .link').toContain('Make bytes 0–1 a field');
});

test('a double click on a bit flips it twice, and selects no text', async () => {
  const popup = await session.popupOn('41 88 58 81');
  await popup.doubleClickOn('.exponent button');
  await popup.clickOn('.sign button');
  await popup.shows('-17.043215');
  expect(await popup.page.evaluate(() => String(getSelection()))).toBe('');
});

test('the list of formats scrolls to its last entry, and closes by its button, by Escape and by a click outside', async () => {
  const popup = await session.popupOn('1.5');
  const last = 'dialog section:last-child li:last-child b';
  for (const close of [() => popup.click('Close'), () => popup.press('Escape'), () => popup.page.mouse.click(2, 2)]) {
    await popup.click('Format float32');
    await popup.sees('dialog');
    await close();
    await soon(() => popup.count('dialog')).toBe(0);
  }
  await popup.click('Format float32');
  await popup.wheel('dialog .groups', { deltaY: 5000 });
  const { text: name } = await popup.sees(last);
  await popup.clickOn(last);
  await popup.text('.picker').toBe(name);
});

test('the wheel reaches the end of a long panel, whose exact value unfolds and folds', async () => {
  const popup = await session.popupOn('double 0x7FEFFFFFFFFFFFFF');
  await popup.click('How it works out');
  await popup.clickOn('.copyable .link');
  await popup.text('.copyable:has(.link) code').toMatch(/^[\d.]{200,}/);
  await popup.wheel('.panel .facts dt', { deltaY: 5000 });
  await soon(() => popup.textsInPlace('.answer, .facts:last-child > :last-child dt')).toHaveLength(2);
  await popup.click('Fold');
  await popup.text('.copyable:has(.link) code').toContain('…');
});

test('each copy button copies what it stands beside', async () => {
  const popup = await session.popupOn('41 88 58 81');
  async function expectCopies(copies) {
    for (const [button, text] of Object.entries(copies)) {
      await popup.copy(button);
      expect(await session.clipboard(), button).toBe(text);
    }
  }
  await expectCopies({
    'Copy hex': '41 88 58 81',
    'Copy the bytes of little-endian': '81 58 88 41',
    'Copy the number of little-endian': '-3.9770692e-38',
  });
  await popup.click('How it works out');
  await expectCopies({ 'Copy the shortest decimal': '17.043215', 'Copy the next number': '17.043217' });
});

test('Tab goes once round the popup, and each stop is in sight', async () => {
  const popup = await session.popupOn(PAYLOAD);
  await popup.focused().toBe('Copy all');
  const stops = [];
  do {
    await popup.press('Tab');
    const stop = await popup.page.evaluate(() => {
      const { localName, ariaLabel, textContent } = document.activeElement;
      return localName === 'body' ? undefined : (ariaLabel ?? textContent);
    });
    if (stop === undefined) continue;
    stops.push(stop);
    expect.soft(await popup.textsInPlace(':focus'), stop).toHaveLength(1);
  } while (stops.at(-1) !== 'Copy all' && stops.length < 80);
  expect(stops).toEqual(expect.arrayContaining(['Copy all', 'Code', 'Settings', 'Copy value']));
});

test('a file is opened by its button, and its plot zooms out and picks a value', async () => {
  const tab = await session.tab();
  await open(tab, 'log.txt', sensorHex(401));
  await tab.clickOn('.chart');
  await soon(async () => Math.fround((await tab.texts('[aria-selected=true] [data-is=value]'))[0])).toBe(
    sensorLog(401)[200],
  );
  for (const [button, words] of [
    ['Zoom in', 'Values 150 to 249'],
    ['Zoom in', 'Values 188 to 212'],
    ['Zoom out', 'Values 150 to 249'],
    ['Show all', 'By value number'],
  ]) {
    await tab.click(button);
    await tab.text('.large-plot .actions').toContain(words);
  }
});

test('a number that was pasted as bytes goes on to Encode or Diagnose', async () => {
  const tab = await session.tab();
  await tab.fill('Bytes', '1234');
  await tab.click('Encode it instead');
  await tab.shows('44 9A 40 00');
  await tab.click('Decode', 'tab');
  await tab.fill('Bytes', '-2.5');
  await tab.click('Encode it');
  await tab.shows('C0 20 00 00');
  await tab.click('Decode', 'tab');
  await tab.click('Diagnose it');
  expect(await tab.valueOf('Got')).toBe('-2.5');
});

test('tables beyond the first six are shown on request', async () => {
  const line = (row) => `can0 2A${row % 8} [8] ${spaced(statusRecord(row + 500 * (row % 8)).subarray(4))}`;
  const popup = await session.popupOn(Array.from({ length: 80 }, (_, row) => line(row)).join('\n'));
  await popup.all('.values h2').toHaveLength(6);
  await popup.click('Show all 8 tables');
  await popup.all('.values h2').toHaveLength(8);
});
