import { expect, test } from 'vitest';
import { viewOpenedBy } from '../../scripts/browser/launch.js';
import { sensorHex, sensorLog } from '../support/bytes.js';
import { stopWorker, useChromium } from './support/chromium.js';
import { useFiles } from './support/files.js';
import { floats, spaced, statusOf, statusRecord } from './support/messages.js';
import { drive } from './support/view.js';

const { drop, saved, downloadBehavior } = useFiles();
const session = useChromium({ downloadBehavior });

const numberShown = (view) => expect.poll(async () => Math.fround((await view.texts('.answer'))[0]));

test('a megabyte reaches the popup and the tab whole, and survives a reload and a stopped worker', async () => {
  const count = 87_381;
  const truth = sensorLog(count);
  const popup = await session.popupOn(sensorHex(count, 'word-swap').replace(/(.{47}) /g, '$1\n'));
  await popup.text('.values h2').toMatch(/^87,381 values (?:Sure|Likely)$/);
  const tab = await drive(await viewOpenedBy(session, () => popup.click('Open in tab')));
  await tab.sees('.chart');
  expect(await tab.count('.value-table tr')).toBeLessThan(30);

  await stopWorker(session);
  await tab.tabTo('[role=grid]');
  await tab.press('End');
  await numberShown(tab).toBe(truth.at(-1));
  await tab.page.reload();
  await numberShown(tab).toBe(truth.at(-1));

  await tab.click('Save CSV');
  const [header, ...lines] = (await saved('float-lens.csv')).trimEnd().split('\n');
  expect(header).toBe('offset,bytes,value');
  expect(lines.map((line) => Math.fround(line.split(',')[2]))).toEqual(truth);
});

test('long work shows progress, and is dropped when the input changes', async () => {
  const tab = await session.tab();
  await drop(tab, 'long.bin', Buffer.alloc(16_000_000, floats(sensorLog(1000))));
  // The chart may be done before a bar is due. Writing four million values out takes seconds.
  await tab.sees('.chart');
  await tab.click('Save CSV');
  await tab.sees('.values progress[value]');
  await tab.click('Clear', 'button');
  await tab.fill('Bytes', '3F800000 40000000 40400000');
  await tab.all('td[data-is=value]').toEqual(['1', '2', '3']);
  await expect.poll(() => tab.count('progress')).toBe(0);
});

test('a file of 100,000 records shows its bytes around the chosen value, and is saved whole', async () => {
  const count = 100_000;
  const tab = await session.tab();
  await drop(tab, 'status.bin', Buffer.concat(Array.from({ length: count }, (_, row) => statusRecord(row))));
  await tab.text('.values h2').toBe('100,000 records of 12 bytes Sure');
  await tab.tabTo('[role=grid]');
  await tab.press('End');
  await tab.shows(String(statusOf(count - 1)[1]));
  await tab.all('mark.is-focus').toEqual([spaced(statusRecord(count - 1).subarray(4, 8))]);
  expect(await tab.count('.value-table tr')).toBeLessThan(30);
  await tab.click('Save CSV');
  const [, ...rows] = (await saved('float-lens.csv')).trimEnd().split('\n');
  expect(rows).toEqual(Array.from({ length: count }, (_, row) => statusOf(row).join()));
});
