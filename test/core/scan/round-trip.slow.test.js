import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decode, InputError } from '../../../src/core/index.js';
import { hex } from '../../support/bytes.js';
import { NOTATIONS } from '../../support/notations.js';
import { seeded } from '../../support/random.js';
import { runWith } from '../../support/scanning.js';

const BEFORE = [
  '',
  'I get these bytes: ',
  'Hello,\nafter a decade with this meter I faced a bad reply, ',
  '2024-03-14 10:21:48.512 DEBUG recv ',
  "It's version 2.4.1 and it sends ",
  '> the device at 192.168.1.20 answers\n> ',
];
const AFTER = ['', '\n', '. What is it?', ' and nothing else', '\n\nThanks a lot', " but that can't be right"];

test.each(NOTATIONS)('random bytes written as $name amid prose come back the same', ({ write, unit }) => {
  const random = seeded(4);
  for (let round = 0; round < 40; round++) {
    const bytes = random.bytes(unit * (Math.ceil(4 / unit) + random.below(24 / unit)));
    const text = random.pick(BEFORE) + write(bytes) + random.pick(AFTER);
    expect(runWith(text, hex(bytes)), text).toBeDefined();
  }
});

const PIECES = [
  ...['0x', '\\x', '\\', "b'", "'", '"', '%', '$', '&H', '16#', '0b', '0f', '0xK', 'p+', 'e-', 'h', '=', '==', '*'],
  ...[
    ' ',
    '  ',
    '\n',
    '\t',
    ', ',
    ':',
    ': ',
    '-',
    '.',
    '|',
    '[',
    ']',
    '(',
    ')',
    '<',
    '>',
    '_',
    '`',
    '\u200b',
    '\ud83d',
  ],
  ...['0', '1', '00', '41', 'ff', '3f80', '0000000', '00000010', '400921fb54442d18', '65536', '210', '1'.repeat(24)],
  ...['should be ', 'between ', ' and ', 'about ', '1e999', 'e15m90', 'half', 'little-endian', '/0'],
];

function expectAnswerOrRefusal(text) {
  let decoding;
  try {
    decoding = decode(text);
  } catch (error) {
    return expect(error).toBeInstanceOf(InputError);
  }
  expect(decoding.readings.length === 0).toBe(decoding.confidence === 'none');
}

test('a jumble of notations gets an answer or a refusal, never a crash', () => {
  const jumble = fc.array(fc.constantFrom(...PIECES), { maxLength: 24, size: 'max' }).map((pieces) => pieces.join(''));
  fc.assert(fc.property(jumble, expectAnswerOrRefusal), { seed: 4, numRuns: 200 });
});

test('so does any Unicode text', () => {
  fc.assert(fc.property(fc.string({ unit: 'binary', size: 'medium' }), expectAnswerOrRefusal), {
    seed: 4,
    numRuns: 200,
  });
});
