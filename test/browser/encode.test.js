import { expect, test } from 'vitest';
import { useChromium } from './support/chromium.js';

const session = useChromium();

async function encoding(number) {
  const tab = await session.tab();
  await tab.click('Encode', 'tab');
  await tab.fill('Number', number);
  return tab;
}

test('a number gives its bytes in each order and in the four common formats', async () => {
  const tab = await encoding('17.043215');
  await tab.shows('41 88 58 81');
  await tab
    .all('[aria-label="Byte orders"] .bytes')
    .toEqual(['41 88 58 81', '81 58 88 41', '58 81 41 88', '88 41 81 58']);
  await tab
    .all('[aria-label="Common formats"] .bytes')
    .toEqual(['4C 43', '41 88', '41 88 58 81', '40 31 0B 10 23 63 B2 57']);
  await tab.copy('Copy hex');
  expect(await session.clipboard()).toBe('41 88 58 81');
});

test('order, format and rounding can be chosen, and the code follows', async () => {
  const tab = await encoding('0.1');
  await tab.choose('Rounding', 'toward-zero');
  await tab.shows('3D CC CC CC');
  await tab.click('DCBA little-endian', 'radio');
  await tab.click('float64', 'radio');
  await tab.shows('99 99 99 99 99 99 B9 3F');
  await tab.click('Code', 'button');
  await tab.text('pre').toContain('"<d"');
});

test('the picker finds a format by where it is met, and takes any eXmY', async () => {
  const tab = await encoding('1');
  await tab.click('Format float32');
  await tab.fill('Search formats', 'turbo', 'searchbox');
  await tab.all('dialog li b').toEqual(['Pascal Real48']);
  await tab.fill('Search formats', 'e3m4', 'searchbox');
  await tab.press('Enter');
  await tab.shows('30');
});

test('an ambiguous number offers both meanings, and other text gets a message', async () => {
  const tab = await encoding('1,234');
  await tab.all('.problem button').toEqual(expect.arrayContaining(['1234', '1.234']));
  await tab.click('1234', 'button');
  await tab.shows('44 9A 40 00');
  await tab.fill('Number', 'seven');
  await tab.text('.problem').toContain('"seven"');
  await tab.all('.answer').toEqual([]);
});

test('flipping a bit changes the number, and Undo brings back what was typed', async () => {
  const tab = await encoding('1/2');
  await tab.click('Bit 22, fraction: 0');
  await tab.shows('3F 40 00 00');
  expect(await tab.valueOf('Number')).toBe('0.75');
  await tab.click('Undo bit changes');
  await tab.shows('3F 00 00 00');
  expect(await tab.valueOf('Number')).toBe('1/2');
});

test('the probe finds the format and order in which a device sends 1.0', async () => {
  const tab = await encoding('5');
  await tab.click('Look up what a device sends for 1.0', 'button');
  await tab.fill('What the device sends for 1.0', '00 00 10 41');
  await tab.all('.probe dt').toEqual(['IBM 32-bit']);
  await tab.text('.probe dd').toMatch(/^DCBA/);
});

test('the settings for letter case and theme reach an open view', async () => {
  const tab = await encoding('0.1');
  const other = await session.tab();
  await other.click('Settings');
  await other.choose('Hex letters', 'lower');
  await other.choose('Theme', 'dark');
  await tab.page.bringToFront();
  await tab.shows('3d cc cc cd');
  await expect.poll(() => tab.page.$eval('html', (root) => getComputedStyle(root).colorScheme)).toBe('dark');
});
