// The table is the editor.
import { expect, test } from 'vitest';
import { useChromium } from './support/chromium.js';
import { LORA, METER, METER_VALUES, meterOf } from './support/messages.js';
import { shortcut } from './support/view.js';

const session = useChromium();
const VALUES = 'td[data-is=value]';
const NAMES = 'td[data-is=name] input';
const CHOSEN = 'tr[aria-selected=true] td:first-child';

async function scaledSensor() {
  const popup = await session.popupOn(LORA);
  await popup.type('Expected', '23.5, 61.2, 3.05');
  await popup.all(VALUES).toEqual(['23.5', '61.2', '3.05']);
  return popup;
}

test('an edit changes no other field, a click right after typing counts, and Ctrl+Z takes back each edit', async () => {
  const popup = await scaledSensor();
  const { keyboard } = popup.page;
  await popup.type('Name at 0', 'temperature');
  await popup.click('Name at 2');
  await keyboard.type('humidity');
  await popup.clickOn(`tr:nth-child(3) ${VALUES}`);
  await popup.text('.reading').not.toContain('temperature');
  await popup.shows('3.05');
  await popup.enter('Unit at 4', 'V');
  await popup.enter('Scale at 4', '0.01 + 1');
  await popup.all(VALUES).toEqual(['23.5', '61.2', '31.5']);
  await popup.all(CHOSEN).toEqual(['4']);
  await popup.boxes(NAMES).toEqual(['temperature', 'humidity', '']);
  await popup.boxes('td[data-is=unit] input').toEqual(['', '', 'V']);
  expect(await popup.valueOf('Bytes')).toBe(LORA);

  await shortcut(popup.page, 'z', 'Undo');
  await popup.all(VALUES).toEqual(['23.5', '61.2', '3.05']);
  for (const _ of ['unit', 'name']) await shortcut(popup.page, 'z', 'Undo');
  await popup.boxes(NAMES).toEqual(['temperature', '', '']);
});

test('the row that is clicked stays chosen when the edit before it is done', async () => {
  const popup = await session.popupOn(METER);
  await popup.type('Name at 0', 'voltage');
  await popup.clickOn(`tr:nth-child(2) ${VALUES}`);
  await popup.all('.input-line .link').toContain('Undo edit');
  await popup.shows(METER_VALUES[1]);
  await popup.all(CHOSEN).toEqual(['4']);
  // The table alone says where a value lies.
  await popup.text('.reading').toBe('float32 · big-endian (ABCD)');
  await popup.click('Bit 31, sign: 0');
  await popup.boxes('textarea').toEqual([meterOf(METER_VALUES.with(1, -METER_VALUES[1]))]);
  await popup.boxes(NAMES).toEqual(['voltage', '', '', '', '', '']);
});

test('a value that does not fit is refused with the range, and leaves the bytes and what was typed', async () => {
  const popup = await scaledSensor();
  await popup.pickFormat(`Type at 0 ${(await popup.texts('td .picker'))[0]}`, 'int16');
  await popup.doubleClickOn(VALUES);
  await popup.page.keyboard.type('4000\n');
  await popup.text('.fault').toMatch(/3276\.8 to 3276\.7/);
  await popup.boxes('textarea, [aria-label="New value"]').toEqual([LORA, '4000']);
  await popup.enter('New value', '-5');
  await popup.boxes('textarea').toEqual(['FFCE02640BEA']);
  await popup.all(VALUES).toEqual(['-5', '61.2', '3.05']);
  await popup.all('.fault').toEqual([]);
  await shortcut(popup.page, 'z', 'Undo');
  await popup.boxes('textarea').toEqual([LORA]);
});

test('choosing bytes splits a field, and joins two', async () => {
  const popup = await scaledSensor();
  const middleOf = ({ top, height }) => top + height / 2;
  const first = await popup.sees('mark');
  const byte = first.width / 2;
  const choose = (from, to) => popup.drag(...[from, to].map((at) => [first.left + at * byte + 1, middleOf(first)]));
  await choose(0, 1);
  await popup.click('Make byte 0 a field');
  await popup.all(VALUES).toEqual(['0', 'EB', '61.2', '3.05']);
  await popup.pickFormat('Type at 1 Skip', 'uint8');
  await popup.all(VALUES).toEqual(['0', '235', '61.2', '3.05']);
  await choose(2, 6);
  await popup.click('Make bytes 2–5 a field');
  await popup.all('.value-table td:first-child').toEqual(['0', '1', '2']);
  await popup.all('mark.is-focus').toEqual(['02640BEA']);
});
