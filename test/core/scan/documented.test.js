import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { decode } from '../../../src/core/index.js';

const page = readFileSync(new URL('../../../docs/input.md', import.meta.url), 'utf8');
const rows = page
  .split('\n## ')[1]
  .split('\n')
  .filter((line) => line.startsWith('| '))
  .slice(1);
const examples = rows.flatMap((row) => {
  const [, name, cell] = row.split('|');
  const value = Number(/\(([\d.]+)\)/.exec(name)?.[1] ?? 17.043215);
  return [...cell.matchAll(/`([^`]+)`/g)].map(([, text]) => [text, value]);
});

test('every notation in the manual has an example', () => {
  expect(rows.length).toBeGreaterThan(15);
  expect(rows.filter((row) => !row.split('|')[2].includes('`'))).toEqual([]);
});

test.each(examples)('the example %s reads as %s', (text, value) => {
  const [best] = decode(text.replaceAll('↵', '\n')).readings;
  expect(best.values.map(Math.fround)).toEqual([Math.fround(value)]);
});
