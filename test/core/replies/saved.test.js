import { expect, test } from 'vitest';
import { ask, edited, queryOf, viewOf } from '../../support/requests.js';

async function savedFrom(query) {
  const { run } = (await viewOf(query)).reading.choice;
  return (await ask('nameLayout', { query, place: { run, offset: 0 }, name: 'Node' })).layout;
}

const node = () => savedFrom(queryOf('00EB02640BEA', { expect: '23.5, 61.2, 3.05' }));

test.each([
  ['00F002580BD6', ['24', '60', '3.03']],
  ['01 2C 03 20 0C 1C', ['30', '80', '3.1']],
])('a saved layout is used on %s, which is like the bytes that it was made on', async (text, values) => {
  const { reading, account } = await viewOf(queryOf(text), [await node()]);
  expect(reading.verdict).toBe('saved');
  expect(account.sheets[0].firstRows.map(({ cells }) => cells.at(-1))).toEqual(values);
});

test('on a Modbus request of the same length it is only offered', async () => {
  const query = queryOf('01 03 00 64 00 02');
  const { reading, layouts, offers } = await viewOf(query, [await node()]);
  expect([layouts, offers.map(({ name }) => name)]).toEqual([[], ['Node']]);
  expect(reading).toEqual((await viewOf(query)).reading);
});

// Each layout is made on the very bytes, so that nothing but the sure answer speaks against it.
test.each([
  ['a float', '41 88 58 81', null, '17.043215'],
  ['an integer', '00 12 D6 87', '1234567', '1234567'],
  ['known values', '00 EB 02 64', '23.5, 61.2', '23.5'],
])('it is not used over a sure answer that is %s', async (_, text, known, value) => {
  const layout = await savedFrom(await edited(queryOf(text), 0, { struct: '<HH' }));
  const { reading, layouts } = await viewOf(queryOf(text, { expect: known }), [layout]);
  expect([reading.verdict, reading.value, layouts]).toEqual(['sure', value, []]);
});

test('it gives its names to a sure answer that it agrees with', async () => {
  const layout = await savedFrom(await edited(queryOf('CD CC BC 41 33 33 35 42'), 0, { name: 'temp' }));
  const { reading } = await viewOf(queryOf('9A 99 C1 41 66 66 3A 42'), [layout]);
  expect([reading.verdict, reading.name[0], reading.value]).toEqual(['saved', 'temp', '24.2']);
});

test('it is not used once the user has put it aside', async () => {
  const { layouts, offers } = await viewOf(queryOf('00F002580BD6', { layouts: [] }), [await node()]);
  expect([layouts, offers.length]).toEqual([[], 1]);
});
