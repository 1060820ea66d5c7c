import { expect, test } from 'vitest';
import { describeOrder, ordersOf, reorder, requireOrder } from '../../../src/core/formats/orders.js';

test.each([
  [1, 'A'],
  [2, 'AB BA'],
  [3, 'ABC CBA'],
  [4, 'ABCD DCBA CDAB BADC'],
  [6, 'ABCDEF FEDCBA EFCDAB BADCFE'],
  [8, 'ABCDEFGH HGFEDCBA GHEFCDAB BADCFEHG CDABGHEF DCBAHGFE EFGHABCD FEHGBADC'],
])('%i bytes come in the orders %s', (size, letters) => {
  expect(ordersOf(size).map((order) => order.letters)).toEqual(letters.split(' '));
});

test.each([
  ['little', 4, 'little-endian (DCBA)'],
  ['LE', 2, 'little-endian (BA)'],
  ['cdab', 4, 'words swapped (CDAB)'],
  ['CDAB', 8, 'words swapped (GHEFCDAB)'],
  ['EFGHABCD', 8, 'halves swapped (EFGHABCD)'],
  ['word-swap', 2, 'big-endian (AB)'],
  ['little', 1, 'one byte'],
])('"%s" for %i bytes is %s', (name, size, description) => {
  expect(describeOrder(requireOrder(name, size))).toBe(description);
});

test('an order puts the most significant byte first', () => {
  expect(reorder([0, 0x58, 0x81, 0x41, 0x88], requireOrder('word-swap', 4), 1)).toEqual([0x41, 0x88, 0x58, 0x81]);
});

test('an order that does not fit the size is refused, with those that do', () => {
  expect(() => requireOrder('word-swap', 5)).toThrow('"word-swap" is not a byte order of 5 bytes. Use big, little.');
});
