import { expect, test } from 'vitest';
import { answerTo } from '../../../../src/core/answer/answer.js';
import { toDecoding } from '../../../../src/core/decode/decode.js';
import { readFile } from '../../../../src/core/scan/text/encodings.js';
import { seeded } from '../../../support/random.js';

const TEXT = 'Zähler (°C):\r\n41 88 58 81\r\n';
const utf16be = (text) => Buffer.from(text, 'utf16le').swap16();

function decodeFile(bytes) {
  const source = readFile(bytes);
  return toDecoding(answerTo(source, {}), source);
}

test.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8 with a byte-order mark', Buffer.from(`\ufeff${TEXT}`)],
  ['UTF-16LE with a byte-order mark', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
  ['UTF-16BE with a byte-order mark', utf16be(`\ufeff${TEXT}`)],
  ['UTF-16LE', Buffer.from(TEXT, 'utf16le')],
  ['UTF-16BE', utf16be(TEXT)],
  ['Latin-1', Buffer.from(TEXT, 'latin1')],
])('a file in %s gives its text', (_, bytes) => {
  expect(readFile(bytes)).toBe(TEXT);
});

test.each([
  ['Windows-1252 dashes', '41\x9688\x9658\x9681'],
  ['Windows-1252 quotes', 'b\x91A\\x88X\\x81\x92'],
  [
    'Windows-1251 prose',
    '\xcf\xf0\xe8\xe1\xee\xf0 \xee\xf2\xe2\xe5\xf7\xe0\xe5\xf2 \xf2\xe0\xea\xe8\xec\xe8 \xe1\xe0\xe9\xf2\xe0\xec\xe8: 41 88 58 81',
  ],
  ['Shift JIS prose', '\x8e\xf3\x90\x4d\x83\x66\x81\x5b\x83\x5e 41 88 58 81'],
  ['terminal colours', '\x1b[32m41 88\x1b[0m \x1b[1;31m58 81\x1b[0m\n'],
  ['a stray NUL', 'received\0\n41 88 58 81\n'],
  ['a DOS end-of-file mark', '41 88 58 81\r\n\x1a'],
])('a file with %s gives the same value as a clean one', (_, content) => {
  expect(decodeFile(Buffer.from(content, 'latin1')).readings[0].values).toEqual(['17.043215']);
});

test.each([
  ['one float', '41885881', ['17.043215']],
  ['floats that start as a byte-order mark does', 'fffe7f41cdcc8c3f', ['15.999755', '1.1']],
])('a binary file of %s is taken as bytes, with a note', (_, digits, values) => {
  const { readings, notes } = decodeFile(Buffer.from(digits, 'hex'));
  expect(readings[0].values).toEqual(values);
  expect(notes.join()).toContain('The file is not text');
});

test('binary files of measurements are not mistaken for text', () => {
  const random = seeded(8);
  const files = Array.from({ length: 500 }, (_, index) =>
    Float32Array.from({ length: 4 + (index % 30) }, () => 100 * random.next()),
  );
  const mistaken = files.filter(({ buffer }) => typeof readFile(new Uint8Array(buffer)) === 'string');
  expect(mistaken).toEqual([]);
});

test('two close readings of a binary file are called close, as they are in text', () => {
  // 57.9 big-endian, and 17.9 little-endian.
  const bytes = Buffer.from('42678f41', 'hex');
  expect(decodeFile(bytes).notes.join()).toContain('Two readings are close');
});
