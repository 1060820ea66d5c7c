import { expect, test } from 'vitest';
import { sensorLog } from '../support/bytes.js';
import { useChromium } from './support/chromium.js';
import { useFiles } from './support/files.js';
import {
  clockAt,
  floats,
  MODBUS_REPLY,
  PAYLOAD,
  spaced,
  statusLog,
  statusOf,
  statusRecord,
} from './support/messages.js';

const { drop } = useFiles();
const session = useChromium();

test('a register map gets a table, and a click inspects a row and marks its bytes', async () => {
  const popup = await session.popupOn('40001: 41A4\n40002: 0000\n40003: 41AC\n40004: 0000\n40005: 41B2\n40006: 0000');
  await popup.all('.value-table td:first-child').toEqual(['40001', '40003', '40005']);
  expect(await popup.count('.sparkline')).toBe(0);
  await popup.clickOn('.value-table tbody tr:nth-child(2) td');
  await popup.shows('21.5');
  await popup.all('mark.is-focus').toEqual(['41AC', '0000']);
  await popup.copy('Copy all');
  expect(await session.clipboard()).toBe('20.5\n21.5\n22.25\n');
});

test('a dropped binary file is taken as bytes, summed up and zoomed', async () => {
  const tab = await session.tab();
  await drop(
    tab,
    'log.bin',
    floats([...sensorLog(500), Number.NaN, -40.5, Infinity, Number.NaN, 99.25, ...sensorLog(495)]),
  );
  await tab.text('.notes').toContain('not text');
  await tab.all('.summary dd').toEqual(['-40.5', '99.25', '2', '1']);
  await tab.click('Zoom in');
  await tab.sees('[aria-label="Plot of values 0 to 249"]');
  const { x, y, width } = await tab.hover('.chart');
  await tab.drag([x + (width * 100.5) / 249, y + 50], [x + (width * 199.5) / 249, y + 50]);
  await tab.sees('[aria-label="Plot of values 100 to 200"]');
  await tab.click('99.25', 'button');
  await tab.shows('99.25');
  await tab.text('[aria-selected=true] td').toBe('2016');
});

test('a struct string picks one column out of records', async () => {
  const tab = await session.tab();
  await drop(tab, 'records.bin', floats([1.5, 100, 2.5, 200, 3.5, 300]));
  await tab.all('td[data-is=value]').toEqual(['1.5', '100', '2.5', '200', '3.5', '300']);
  await tab.click('Save layout');
  await tab.enter('As Python’s struct', '<4xf');
  await tab.all('tr:not(.is-other) td[data-is=value]:not(.is-other)').toEqual(['100', '200', '300']);
});

test('a dropped text file is read in its own encoding, and one over the limit is refused', async () => {
  const tab = await session.tab();
  await drop(tab, 'notes.txt', Buffer.from('\ufeff41 88 58 81\r\n', 'utf16le'));
  await tab.shows('17.043215');
  await drop(tab, 'huge.bin', Buffer.alloc(2 ** 24 + 1));
  await tab.text('.notice').toContain('16 MiB');
  await tab.shows('17.043215');
});

test('a part and its bytes light up together, from either side, by mouse and by keyboard', async () => {
  const popup = await session.popupOn(PAYLOAD);
  await popup.all('mark.is-focus').toEqual(['9A 99 99 99 99 99 28 40']);
  await popup.hover('.value-table tbody tr');
  await popup.all('mark.is-lit').toEqual(['D2 04 00 00']);
  const { x, y } = await (await popup.page.$('mark:nth-of-type(3)')).boundingBox();
  await popup.page.mouse.move(x + 20, y + 8);
  await popup.all('tr.is-lit [data-is=value]').toEqual(['23.6']);
  await popup.page.mouse.click(x + 20, y + 8);
  await popup.shows('23.6');
  await popup.press('Home');
  await popup.all('tr[aria-selected=true] [data-is=value]').toEqual(['1234']);
  await popup.tabTo('[role=grid]');
  await popup.press('End');
  await popup.all('mark.is-focus').toEqual(['33 33 35 42']);
  await popup.shows('45.3');
});

test('"Copy as answer" lists every value', async () => {
  const popup = await session.popupOn(PAYLOAD);
  await popup.copy('Copy as answer');
  expect(await session.clipboard()).toMatch(/uint32.* 1234\n.* 12\.3\n.* 23\.6\n.* 45\.3\n/);
});

test('a log is a table with the time of each line, whose columns can be plotted and copied whole', async () => {
  const popup = await session.popupOn(statusLog(40));
  await popup.all('.records tbody tr:nth-child(2) td').toEqual([clockAt(1), ...statusOf(1).map(String)]);
  const curve = () => popup.page.$eval('.small-plot path:last-child', (path) => path.getAttribute('d'));
  await popup.page.waitForSelector('.small-plot path');
  const temperatures = await curve();
  await popup.tabTo('[role=grid]');
  for (const key of ['ArrowRight', 'End']) await popup.press(key);
  await popup.shows(String(statusOf(39)[2]));
  await expect.poll(curve).not.toBe(temperatures);
  await popup.copy('Copy all');
  const [, ...rows] = (await session.clipboard()).trimEnd().split('\n');
  expect(rows).toEqual(Array.from({ length: 40 }, (_, row) => [clockAt(row), ...statusOf(row)].join('\t')));
});

test('messages of each identifier get a table of their own', async () => {
  const line = (row) =>
    `can0 ${row % 2 ? '2B1' : '2A0'} [8] ${spaced(statusRecord(row + 500 * (row % 2)).subarray(4))}`;
  const popup = await session.popupOn(Array.from({ length: 40 }, (_, row) => line(row)).join('\n'));
  await popup.all('.values h2').toEqual(['20 records of 8 bytes, id 2A0 Sure', '20 records of 8 bytes, id 2B1']);
});

test('a wrong CRC stands above the values, and in the copied answer', async () => {
  const popup = await session.popupOn(MODBUS_REPLY.replace('E6 40', '12 34'));
  await popup.text('.are-warnings:has(~ .values)').toContain('CRC is wrong');
  await popup.copy('Copy as answer');
  expect(await session.clipboard()).toContain('CRC is wrong');
});

test('a long log comes back from the history with all its columns, and says that it is a part', async () => {
  const tab = await session.tab();
  await drop(tab, 'long.bin', Buffer.concat(Array.from({ length: 500 }, (_, row) => statusRecord(row))));
  await tab.text('.values h2').toBe('500 records of 12 bytes Sure');
  await tab.click('History', 'button');
  await tab.text('.recall').toContain('part of 6,000 bytes');
  await tab.clickOn('.recall');
  await tab.text('.notice').toContain('only part');
  await tab.all('.records tbody tr:nth-child(2) td[data-is=value]').toEqual(statusOf(1).map(String));
});
