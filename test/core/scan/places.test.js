import { expect, test } from 'vitest';
import { decode } from '../../../src/core/index.js';
import { runWith } from '../../support/scanning.js';

function marked(text) {
  const { starts, ends } = runWith(text, '41885881');
  return Array.from(starts, (start, index) => text.slice(start, ends[index]));
}

test.each([
  ['casts', 'x = { (byte)0x41, (byte)0x88, (byte)0x58, (byte)0x81 }', ['41', '88', '58', '81']],
  ['signed bytes', 'got [65, -120, 88, -127]', ['65', '-120', '88', '-127']],
  ['registers', '40001: 16776\n40002: 22657', ['16776', '16776', '22657', '22657']],
  ['a literal', "data = b'A\\x88X\\x81'", ['A', '\\x88', 'X', '\\x81']],
  ['swapped words', '0000000 8841 8158\n0000004', ['41', '88', '58', '81']],
  ['text with invisible characters', '😀\u200b\u200b 4\u00ad1 88\u200b ５８ 81', ['4\u00ad1', '88', '５８', '81']],
])('just what was read is marked in %s', (_, text, pieces) => {
  expect(marked(text)).toEqual(pieces);
});

test.each([
  ['an odd digit count', '0x4188588', /odd number of hex digits \(7\).*column 9\)/],
  ['a byte with one digit', '41 88 58 8', /"8" is short of 2 digits.*column 10\)/],
  ['a letter for a digit at the end', 'first line\n41 88 58 81 4O', /"4O" was left out.*\(line 2, column 13\)/],
  ['a letter for a digit in the middle', '41 88 5O 81', /"O" is no hex digit \(column 7\)/],
  ['a letter in a word', '0x4188588G', /"G" is no hex digit \(column 10\)/],
  ['leftover bytes', '41 88 58 81 0d', /Not explained: 1 byte at offset 4 \(0D\) \(column 13\)/],
  ['a missing bit', '1000001100010000101100010000001', /31 bits, so 1 zero went at the front/],
  ['a character that is no byte', "b'A\\x88€X\\x81'", /"€" was left out.*column 8\)/],
  ['sign extension', '41 ffffff88 58 ffffff81', /Fs in front were left out \(column 4\)/],
])('%s gets a note that points at the place', (_, text, note) => {
  expect(decode(text).notes.join('\n')).toMatch(note);
});

test('clean bytes get no note', () => {
  expect(decode('41 88 58 81').notes).toEqual([]);
});
