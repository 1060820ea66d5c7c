import { expect, test } from 'vitest';
import { stopWorker, useChromium } from './support/chromium.js';
import { METER } from './support/messages.js';
import { soon } from './support/view.js';

const session = useChromium();
const QUESTION = 'I get these bytes, in reverse network order: hex 41 88 58 81';

test('the toolbar button opens on the answer, its bits and the four orders, all in sight', async () => {
  const popup = await session.popupOn(QUESTION);
  await popup.shows('17.043215');
  await popup.text('.reading').toBe('float32 · big-endian (ABCD)');
  await popup.all('.cells').toEqual(['0', '10000011', '00010000101100010000001']);
  await popup.all('mark').toEqual(['41 88 58 81']);
  await expect.poll(() => popup.page.$eval('#announcer', ({ textContent }) => textContent)).toContain('17.043215');
  const letters = await popup.texts('.options th code');
  expect([letters[0], letters.toSorted()]).toEqual(['ABCD', ['ABCD', 'BADC', 'CDAB', 'DCBA']]);
  const room = await popup.page.$eval('.options', (table) => ({
    below: innerHeight - table.getBoundingClientRect().bottom,
    width: innerWidth,
  }));
  expect(room.below).toBeGreaterThan(0);
  expect(room.width).toBe(600);
});

test('Enter copies the value, with a confirmation', async () => {
  const popup = await session.popupOn('81 58 88 41');
  await popup.text('.reading').toContain('little-endian');
  await popup.focused().toBe('Copy value');
  await popup.press('Enter');
  await popup.text('.done').toBe('Copied');
  expect(await session.clipboard()).toBe('17.043215');
});

test('a stopped worker wakes for a new selection, and for typing in an open view', async () => {
  await stopWorker(session);
  const popup = await session.popupOn('58 81 41 88');
  await popup.text('.reading').toContain('words swapped');
  await popup.shows('17.043215');
  await stopWorker(session);
  await popup.fill('Bytes', '0x40490FDB');
  await popup.shows('3.1415927');
});

test('the popup reopens where it was, until there is a new selection', async () => {
  let popup = await session.popupOn('42 F6 E9 79');
  await popup.shows('123.456');
  await popup.fill('Expected', '> 100');
  await popup.click('Encode', 'tab');
  await popup.fill('Number', '1.5');
  await popup.shows('3F C0 00 00');
  await popup.page.close();
  await stopWorker(session);

  popup = await session.popup();
  await popup.shows('3F C0 00 00');
  await popup.click('Decode', 'tab');
  expect(await popup.valueOf('Expected')).toBe('> 100');
  await popup.page.close();

  popup = await session.popupOn('C0 20 00 00');
  await popup.shows('-2.5');
  expect(await popup.valueOf('Expected')).toBe('');
});

test('text without bytes gets a plain message and examples, not the earlier answer', async () => {
  const popup = await session.popupOn('Thanks for any help');
  await popup.text('.plain-message').toContain('No bytes');
  await popup.focused().toBe('Bytes');
  await popup.clickOn('.examples button:nth-of-type(2)');
  await popup.shows('23.6');
});

test('the same text, selected again, is a new selection', async () => {
  const popup = await session.popupOn('42 F6 E9 79');
  await popup.fill('Bytes', 'C0 20 00 00');
  await popup.shows('-2.5');
  await popup.page.close();
  await session.page.click('pre');
  await session.page.click('pre', { count: 3 });
  await (await session.popup()).shows('123.456');
});

test.for([
  ['-273.15', 'C3 88 93 33'],
  ['100', '42 C8 00 00'],
])('the selected number %s opens Encode', async ([number, bytes]) => {
  await (await session.popupOn(number)).shows(bytes);
});

test('a flipped bit changes the value and the bytes in the text, and can be undone', async () => {
  const tab = await session.tab();
  await tab.fill('Bytes', 'got 81 58 88 41 today');
  await tab.click('Bit 31, sign: 0');
  await tab.shows('-17.043215');
  expect(await tab.valueOf('Bytes')).toBe('got 81 58 88 C1 today');
  await tab.click('Undo bit changes');
  await tab.shows('17.043215');
  expect(await tab.valueOf('Bytes')).toBe('got 81 58 88 41 today');
});

test('a flip in a list of decimal registers keeps the other values', async () => {
  const tab = await session.tab();
  await tab.fill('Bytes', '[52429, 16828, 26214, 16830, 0, 16832]');
  await tab.click('Bit 31, sign: 0');
  await tab.all('td[data-is=value]').toEqual(['-23.6', '23.8', '24']);
  expect(await tab.valueOf('Bytes')).toBe('[52429, 49596, 26214, 16830, 0, 16832]');
});

test('the bit strip is one tab stop, and no quick key press is lost', async () => {
  const tab = await session.tab();
  await tab.fill('Bytes', '[63, -128, 0, 0]');
  await tab.shows('1');
  expect(await tab.count('.bits [tabindex="0"]')).toBe(1);
  await tab.tabTo('.bits button');
  for (const key of ['Space', ...Array(9).fill('ArrowRight'), 'Space', 'ArrowRight', 'Enter']) await tab.press(key);
  await tab.shows('-1.75');
  await tab.focused().toBe('Bit 21, fraction: 1');
});

test('picking another order keeps the rows in place and offers the way back', async () => {
  const tab = await session.tab();
  await tab.fill('Bytes', '41 88 58 81');
  await tab.shows('17.043215');
  const rows = await tab.texts('.options th');
  await tab.click('DCBA little-endian', 'radio');
  await tab.shows('-3.9770692e-38');
  await tab.text('.badge').toBe('Your choice');
  expect(await tab.texts('.options th')).toEqual(rows);
  await tab.clickOn('.rival');
  await tab.shows('17.043215');
});

test('a hint in the text stands in the box, where it can be changed', async () => {
  const tab = await session.tab();
  await tab.fill('Bytes', '41 F0 00 00 should be 30');
  await tab.shows('30');
  expect(await tab.valueOf('Expected')).toContain('30');
  await tab.fill('Expected', '15');
  await tab.text('.reading').toContain('IBM');
  await tab.fill('Expected', 'banana');
  await tab.text('.fault').toContain('"banana" was not understood');
  await tab.shows('30');
});

test('each separate run, and each way to scan the text, can be picked', async () => {
  const tab = await session.tab();
  await tab.fill('Bytes', 'First it sent 41 88 58 81 and much later it sent 0x42F6E979');
  await tab.all('td[data-is=value]').toEqual(['17.043215', '123.456']);
  await tab.clickOn('td[data-is=value]');
  await tab.shows('17.043215');
  await tab.fill('Bytes', '65 72 10 00');
  await tab.choose('Read as', 'decimal bytes');
  await tab.shows('12.502441');
});

test('one value gets another type and another value by its Edit link, and both can be undone', async () => {
  const popup = await session.popupOn('41 88 58 81');
  await popup.click('Edit');
  await popup.pickFormat('Type at 0 float32', 'uint32');
  await popup.shows(String(0x41885881));
  await popup.doubleClickOn('td[data-is=value]');
  await popup.page.keyboard.type('258\n');
  await popup.boxes('textarea').toEqual(['00 00 01 02']);
  await popup.click('Undo edit');
  await popup.click('Undo edit');
  await popup.shows('17.043215');
});

test('the working shows both conventions, and steps to a neighbour', async () => {
  const tab = await session.tab();
  await tab.fill('Bytes', '41885881');
  await tab.click('How it works out');
  await tab.all('.formulas code').toEqual(['1.0652009… × 2^(131−127)', '8935553 × 2^(131−150)']);
  await tab.click('Step to the next code, 17.043217');
  await tab.shows('17.043217');
  expect(await tab.valueOf('Bytes')).toBe('41885882');
  await tab.click('Other formats');
  await tab.click('uint32', 'radio');
  await tab.shows(String(0x41885882));
});

test('a very long exact value is folded, and copies whole', async () => {
  const tab = await session.tab();
  await tab.fill('Bytes', 'double 0x7FEFFFFFFFFFFFFF');
  await tab.click('How it works out');
  await tab.text('.copyable:has(.link) code').toMatch(/^1\.797\d{50,70}…e\+308$/);
  await tab.copy('Copy the exact decimal');
  expect((await session.clipboard()).replace(/\.|e.*/g, '')).toBe(String(BigInt(Number.MAX_VALUE)));
});

test('the language of the code is remembered, and the answer carries it and the doubt', async () => {
  const first = await session.tab();
  await first.fill('Bytes', '58 81 41 88');
  await first.click('Code', 'button');
  await first.choose('Language', 'java');
  await first.text('pre').toContain('intBitsToFloat');

  const second = await session.tab();
  await second.fill('Bytes', '0x4248');
  await second.shows('3.140625');
  await second.copy('Copy as answer');
  const answer = await session.clipboard();
  expect(answer).toMatch(/^The bytes `42 48` are \*\*3\.140625\*\* as float16, big-endian \(AB\)\./);
  expect(answer).toContain('could also be 50 as bfloat16');
  expect(answer).toContain('sign  exponent  fraction\n0     10000     1001001000');
  expect(answer).toContain('```java');
  expect(answer).toMatch(/^[\n -~]+$/);
});

test('bytes are copied in the chosen form and order', async () => {
  const tab = await session.tab();
  await tab.fill('Bytes', '41 88 58 81');
  await tab.click('Copy bytes as');
  await tab.choose('In order', 'little');
  await tab.text('.panel dd code').toBe('81 58 88 41');
  await tab.copy('Copy as Base64');
  expect(await session.clipboard()).toBe(Buffer.from('81588841', 'hex').toString('base64'));
});

test('a frame has its parts labelled', async () => {
  const tab = await session.tab();
  await tab.fill('Bytes', '01 04 04 43 66 33 34 1B 38');
  await tab.all('.frame dd').toEqual(['01', '04', '04', '43 66 33 34', '1B 38']);
});

test('Diagnose names the mistake and the fix', async () => {
  const tab = await session.tab();
  await tab.click('Diagnose', 'tab');
  await tab.fill('Got', '1099454593');
  await tab.fill('Expected', 'about 17');
  await tab.shows('17.043215');
  await tab.text('.cause').toMatch(/float read as an integer.*Fix:/);
});

test('a text that replaces the old one starts afresh, and that can be undone', async () => {
  const tab = await session.tab();
  await tab.fill('Bytes', '41 88 58 81');
  await tab.fill('Expected', '17');
  await tab.type('Bytes', '42 10 00 00');
  await tab.shows('36');
  expect(await tab.valueOf('Expected')).toBe('');
  await tab.click('Undo reset');
  await tab.shows('17.043215');
  expect(await tab.valueOf('Expected')).toBe('17');
});

test('an expected value overrules an order that was picked before', async () => {
  const tab = await session.tab();
  await tab.fill('Bytes', 'C2 F6 E9 79');
  await tab.click('DCBA little-endian', 'radio');
  await tab.text('.badge').toBe('Your choice');
  await tab.fill('Expected', '-123');
  await tab.shows('-123.456');
});

test.for(['C2 F6 E9 79', METER, '1.5'])('the bar of %s stays where it is while panels open and close', async (text) => {
  const popup = await session.popupOn(text);
  const { top } = await popup.sees('.panel-bar button');
  for (const [button, content] of [
    ['How it works out', '.panel > :first-child'],
    ['Code', '.panel select'],
    ['Code', '.answer'],
  ]) {
    await popup.click(button, 'button');
    await soon(() => popup.textsInPlace(content)).not.toEqual([]);
    expect((await popup.sees('.panel-bar button')).top, button).toBeCloseTo(top, -0.5);
  }
});
