import { expect, test } from 'vitest';
import { scan } from '../../../../src/core/scan/scan.js';

const percentEncoded = (text) =>
  scan(text)
    .runs.filter(({ notation }) => notation === 'percent-encoding')
    .map(({ bytes }) => Buffer.from(bytes).toString('hex'));

// From Python's struct.pack and urllib.parse.
test.each([
  ['v=%00%00%C8B', '0000c842'],
  ['https://example.org/up?n=2&d=A%AD%99%9A%C0S33', '41ad999ac0533333'],
  ['body: A%21%99%9A', '4121999a'],
  ['x=%13a%C3%D3%2B%BDI%40', '1361c3d32bbd4940'],
  ['%3F%BDp%A4%3F0%A3%D7B_%99%9A', '3fbd70a43f30a3d7425f999a'],
])('%s holds the bytes %s', (text, bytes) => {
  expect(percentEncoded(text)).toEqual([bytes]);
  expect(percentEncoded(`${text}&port=2`)).toEqual([bytes]);
  expect(percentEncoded(`It sends ${text}. Why?`)).toEqual([bytes]);
});

test.each(['q=caf%C3%A9%20au%20lait', 'printf("%02x%02x%08lX")', 'slot = count%100', '%01000001', '%41885881'])(
  '%s is no binary data in percent-encoding',
  (text) => expect(percentEncoded(text)).toEqual([]),
);
