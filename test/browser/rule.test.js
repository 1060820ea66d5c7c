import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { useChromium } from './support/chromium.js';
import { TABLE, TABLE_RULE } from './support/messages.js';

const session = useChromium();
const FITTED = '.example-table td:nth-child(3)';

test('a table gives its rule with the fitted values, and the rule reads further bytes and becomes code', async () => {
  const popup = await session.popupOn(TABLE);
  await popup.shows(TABLE_RULE);
  await popup.all(FITTED).toEqual(['20', '21.5', '27.5', '-2']);
  await popup.fill('Try other bytes', '0e 10');
  await popup.text('output').toBe('24');
  await popup.fill('Try other bytes', '0e');
  await popup.text('output').toBe('The rule needs 2 bytes.');
  await popup.click('Code', 'button');
  await popup.choose('Language', 'javascript');
  await popup.text('pre').toContain('function');
  await popup.copy('Copy the decoder alone');
  const program = `${await session.clipboard()}\nconsole.log(decode(Uint8Array.of(0x0e, 0x10)));`;
  expect(execFileSync(process.execPath, ['-e', program], { encoding: 'utf8' })).toBe('24\n');
});

test('examples can be edited, added and dropped, a typo is pointed out, and the text stays', async () => {
  const popup = await session.popupOn(TABLE);
  await popup.shows(TABLE_RULE);
  await popup.click('Add an example');
  await popup.fill('Hex of example 5', '0E 10');
  await popup.fill('Value of example 5', '25.0');
  await popup.text('.notes').toContain('Example 5 may be a typo');
  await popup.all(FITTED).toContain('differs 24');
  await popup.fill('Value of example 5', '24.0');
  await popup.text('.verdict').toBe('Sure it gives all 5 values');
  for (const example of [5, 4, 3, 2]) await popup.click(`Drop example ${example}`);
  await popup.text('.plain-message').toContain('One example');
  await popup.click('Undo edit');
  await popup.all('.example-table tbody tr').toHaveLength(2);
  expect(await popup.valueOf('Bytes')).toBe(TABLE);
});

test('an unknown float is drawn like any other', async () => {
  // A sign, six bits of exponent with a bias of 31, and 17 of fraction behind a hidden one.
  const row = (value) => {
    const octave = Math.floor(Math.log2(Math.abs(value)));
    const code =
      (value < 0 ? 2 ** 23 : 0) + (octave + 31) * 2 ** 17 + Math.round((Math.abs(value) / 2 ** octave - 1) * 2 ** 17);
    return `0x${code.toString(16)} = ${value}`;
  };
  const popup = await session.popupOn([1, 2, 3.5, 10.25, -7.75, 100.5, 0.375, 1234.5].map(row).join('\n'));
  await popup.all('.bit-field .name').toEqual(['sign', 'exponent', 'fraction']);
  expect((await popup.texts('.bit-field .cells')).map(({ length }) => length)).toEqual([1, 6, 17]);
});

test('the user decides whether a text is a table', async () => {
  const popup = await session.popupOn(TABLE);
  await popup.click('Read as bytes instead');
  await popup.all('.example-table').toEqual([]);
  await popup.click('Find the rule from examples');
  await popup.shows(TABLE_RULE);
});

test('the welcome page’s table has a rule', async () => {
  const text = await session.welcome.$eval('.samples li:last-child', ({ textContent }) => textContent);
  await (await session.popupOn(text)).shows(TABLE_RULE);
});
