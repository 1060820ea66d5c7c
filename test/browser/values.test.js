import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { viewOpenedBy } from '../../scripts/browser/launch.js';
import { hostBytes, sensorHex, sensorLog } from '../support/bytes.js';
import { stopWorker, useChromium } from './support/chromium.js';
import { drive } from './support/view.js';

const folder = mkdtempSync(join(tmpdir(), 'float-lens-files-'));
afterAll(() => rmSync(folder, { recursive: true }));
const session = useChromium({ downloadBehavior: { policy: 'allow', downloadPath: folder } });

async function drop(tab, name, content) {
  const path = join(folder, name);
  writeFileSync(path, content);
  const devtools = await tab.page.createCDPSession();
  const data = { items: [], files: [path], dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'])
    await devtools.send('Input.dispatchDragEvent', { type, x: 300, y: 300, data });
}

const floats = (numbers) => Buffer.from(numbers.flatMap((number) => hostBytes('Float32', number).reverse()));
const numberShown = (view) => expect.poll(async () => Math.fround((await view.texts('.answer'))[0]));

test('a register map gets a table and curves, and a click inspects a row and marks its bytes', async () => {
  const popup = await session.popupOn('40001: 41A4\n40002: 0000\n40003: 41AC\n40004: 0000\n40005: 41B2\n40006: 0000');
  await popup.all('.value-table td:first-child').toEqual(['40001', '40003', '40005']);
  await popup.all('.options .sparkline').toHaveLength(4);
  await popup.page.waitForSelector('.small-plot path');
  await popup.page.click('.value-table tbody tr:nth-child(2) td');
  await popup.shows('21.5');
  await popup.all('mark.is-focus').toEqual(['41AC', '0000']);
  await popup.copy('Copy all');
  expect(await session.clipboard()).toBe('20.5\n21.5\n22.25\n');
});

test('a megabyte reaches the popup and the tab whole, and survives a reload and a stopped worker', async () => {
  const count = 87_381;
  const truth = sensorLog(count);
  const popup = await session.popupOn(sensorHex(count, 'word-swap').replace(/(.{47}) /g, '$1\n'));
  await popup.text('.values h2').toBe('87,381 values');
  const tab = await drive(await viewOpenedBy(session, () => popup.click('Open in tab')));
  await tab.page.waitForSelector('.chart');
  expect((await tab.texts('.value-table tr')).length).toBeLessThan(30);

  await stopWorker(session);
  await tab.page.focus('[role=grid]');
  await tab.page.keyboard.press('End');
  await numberShown(tab).toBe(truth.at(-1));
  await tab.page.reload();
  await numberShown(tab).toBe(truth.at(-1));

  await tab.click('Save CSV');
  const saved = join(folder, 'float-lens.csv');
  await expect.poll(() => existsSync(saved)).toBe(true);
  const [header, ...lines] = readFileSync(saved, 'utf8').trimEnd().split('\n');
  expect(header).toBe('offset,bytes,value');
  expect(lines.map((line) => Math.fround(line.split(',')[2]))).toEqual(truth);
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
  await tab.page.waitForSelector('[aria-label="Plot of values 0 to 249"]');
  const { x, y, width } = await (await tab.page.$('.chart')).boundingBox();
  await tab.page.mouse.move(x + (width * 100.5) / 249, y + 50);
  await tab.page.mouse.down();
  await tab.page.mouse.move(x + (width * 199.5) / 249, y + 50);
  await tab.page.mouse.up();
  await tab.page.waitForSelector('[aria-label="Plot of values 100 to 200"]');
  await tab.click('99.25', 'button');
  await tab.shows('99.25');
  await tab.text('[aria-selected=true] td').toBe('2016');
});

test('offset and stride pick one column out of records', async () => {
  const tab = await session.tab();
  await drop(tab, 'records.bin', floats([1.5, 100, 2.5, 200, 3.5, 300]));
  await tab.text('.values h2').toBe('6 values');
  await tab.fill('Offset', '4', 'spinbutton');
  await tab.fill('Stride', '8', 'spinbutton');
  await tab.all('.value-table td:last-child').toEqual(['100', '200', '300']);
});

test('a dropped text file is read in its own encoding, and one over the limit is refused', async () => {
  const tab = await session.tab();
  await drop(tab, 'notes.txt', Buffer.from('\ufeff41 88 58 81\r\n', 'utf16le'));
  await tab.shows('17.043215');
  await drop(tab, 'huge.bin', Buffer.alloc(2 ** 24 + 1));
  await tab.text('.notice').toContain('16 MiB');
  await tab.shows('17.043215');
});

test('long work shows progress, and is dropped when the input changes', async () => {
  const tab = await session.tab();
  await drop(tab, 'long.bin', Buffer.alloc(16_000_000, floats(sensorLog(1000))));
  await tab.page.waitForSelector('.values progress[value]');
  await tab.click('Clear', 'button');
  await tab.fill('Bytes', '3F800000 40000000 40400000');
  await tab.all('.summary dd').toEqual(['1', '3', '0', '0']);
  await tab.all('progress').toEqual([]);
});
