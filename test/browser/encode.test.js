import { expect, test } from 'vitest';
import { useChromium } from './support/chromium.js';
import { bigFloats, LORA, spaced, withCrc } from './support/messages.js';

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

test('several numbers or a pasted column give their bytes, which Enter copies, and a scale shows what is stored', async () => {
  const tab = await encoding('230.6, 49.98');
  await tab.press('Enter');
  await tab.sees('.is-done');
  expect(await session.clipboard()).toBe(spaced(bigFloats([230.6, 49.98])));
  await tab.fill('Number', '1,5\r\n2,5\r\n-4\r\n');
  await tab.shows(spaced(bigFloats([1.5, 2.5, -4])));
  await tab.pickFormat('Format float32', 'int16');
  await tab.fill('Scale', '0.1');
  await tab.fill('Number', '21.54');
  await tab.shows('00 D7');
  await tab.all('.stored td').toEqual([expect.stringContaining('int16'), '≈ 21.5', '215', '00 D7']);
  await tab.fill('Number', '4000');
  await tab.text('.problem').toMatch(/3276\.8 to 3276\.7/);
  await tab.all('.answer').toEqual([]);
});

test('a Modbus write is a whole frame, refuses a unit that cannot be, and comes back from the history', async () => {
  const tab = await encoding('240, 50');
  const request = [17, 16, 0, 100, 0, 4, 8, ...bigFloats([240, 50])];
  await tab.click('Modbus write');
  await tab.fill('Unit', '300');
  await tab.text('.problem').toMatch(/unit/i);
  await tab.fill('Unit', '17');
  await tab.fill('Register', '100');
  await tab.choose('Transport', 'tcp');
  await tab.text('.answer').toMatch(new RegExp(`^.. .. 00 00 00 0F ${spaced(Buffer.from(request))}$`));
  await tab.choose('Transport', 'rtu');
  await tab.shows(withCrc(request));
  await tab.text('.copyable code').toContain('write_registers(100');

  await tab.click('History', 'button');
  await tab.text('.recall').toContain('Modbus RTU write');
  const other = await session.tab();
  await other.click('History', 'button');
  await other.clickOn('.recall');
  await other.shows(withCrc(request));
  expect(await other.valueOf('Register')).toBe('100');
});

test('a record or a saved layout gives each number its own type', async () => {
  const tab = await session.tab();
  await tab.fill('Bytes', LORA);
  await tab.fill('Expected', '23.5, 61.2, 3.05');
  await tab.all('td[data-is=value]').toEqual(['23.5', '61.2', '3.05']);
  await tab.enter('Name at 0', 'temperature');
  await tab.click('Save layout');
  await tab.enter('Layout name', 'Sensor');
  await tab.sees('.layouts-in-use');
  await tab.click('Encode', 'tab');
  await tab.fill('Number', '24, 60, 3');
  await tab.pickFormat('Format float32', 'Sensor');
  await tab.shows('00 F0 02 58 0B B8');
  await tab.text('.stored td').toBe('temperature');
  await tab.pickFormat('Format Sensor', 'record');
  await tab.fill('Layout', '<hBf');
  await tab.shows('18 00 3C 00 00 40 40');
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
