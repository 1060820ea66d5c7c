import { expect, test } from 'vitest';
import { answerTo } from '../../../src/core/answer/answer.js';
import { columnFor } from '../../../src/core/decode/choice.js';
import { codeOf } from '../../../src/core/decode/values.js';
import { rewrite } from '../../../src/core/edit/rewrite.js';
import { decode, edit, InputError, values } from '../../../src/core/index.js';
import { scan } from '../../../src/core/scan/scan.js';
import { numberOf } from '../../../src/core/search/column.js';
import { hex, hostBytes } from '../../support/bytes.js';

const METER = '01 04 18 43 66 66 66 43 67 19 9A 43 65 CC CD 40 A7 5C 29 44 96 96 66 42 47 EB 85 CC 55';

/** Types a value over the one that is shown as `old`. */
function typed(text, old, value, options) {
  const { parts } = decode(text, options);
  const part = parts.findIndex((one) => one.values.includes(old));
  return edit(text, [{ part, index: parts[part].values.indexOf(old), value }], options);
}

function rewritten(source, change, pick = ({ readings }) => readings[0]) {
  const answer = answerTo(source, {});
  const result = rewrite(source, answer.parts, pick(answer), change);
  return { ...result, value: numberOf(columnFor(result.choice, scan(result.text).runs)) };
}

// The CRCs here were worked out bit by bit in Python.
test('240 over a value of a Modbus reply gives a frame with a right CRC', () => {
  expect(typed(METER, '231.1', '240')).toEqual({
    text: '01 04 18 43 66 66 66 43 70 00 00 43 65 CC CD 40 A7 5C 29 44 96 96 66 42 47 EB 85 20 36',
    notes: ['The checksum (CRC-16/MODBUS) was renewed.'],
  });
});

test('in a log, only the changed frame gets a new CRC, and the choice still reads its value', () => {
  const log = ['01 04 04 43 66 33 34 1B 38', '01 04 04 43 66 33 34 1B 39', '01 04 04 43 66 33 34 1B 38'];
  const damaged = ({ parts }) => parts.find(({ field, count }) => field.format === 'float32' && count === 1);
  expect(rewritten(log.join('\n'), { value: '240' }, damaged)).toMatchObject({
    text: log.with(1, '01 04 04 43 70 00 00 EF DB').join('\n'),
    value: 240,
  });
});

test('a Sensirion reply gets a CRC for each word', () => {
  // The data sheet gives 92 for BE EF, and 81 for 00 00.
  const { text, value } = rewritten('43 DB CB 8C 2E 8F 41 D9 70 E7 FF F5 42 43 BF 3A 1B 74', { code: 0xbeef0000n });
  expect(text).toBe('BE EF 92 00 00 81 41 D9 70 E7 FF F5 42 43 BF 3A 1B 74');
  expect(value).toBe(-0.466796875);
});

test('a checksum that was found in records is renewed in the changed one', () => {
  const line = (value) => {
    const bytes = [0xaa, 0x55, ...hostBytes('Float32', value)];
    return hex([...bytes, bytes.reduce((sum, byte) => sum + byte) & 255], ' ');
  };
  const numbers = [21.3, 21.7, 22.4, 22.9, 23.1, 23.6, 24.2, 24.8];
  expect(typed(numbers.map(line).join('\n'), '22.4', '-5').text).toBe(numbers.with(2, -5).map(line).join('\n'));
});

test.each([
  ['got 0x4188_5881u, why?', 'got 0xC370_4CCDu, why?'],
  ['[65, -120, 88, -127]', '[-61, 112, 76, -51]'],
  ['16,776\n22,657', '50,032\n19,661'],
  ['16776 (0x4188)\n22657 (0x5881)', '50032 (0xC370)\n19661 (0x4CCD)'],
  ['0101 0210 0130 0201', '0303 0160 0114 0315'],
  ['0 10000011 00010000101100010000001', '1 10000110 11100000100110011001101'],
  ['1000001 10001000 1011000 10000001', '11000011 1110000 1001100 11001101'],
  ['41 ffffff88 58 ffffff81', 'ffffffc3 70 4c ffffffcd'],
  ["{'A', 0x88, 'X', 0x81}", "{0xC3, 0x70, 'L', 0xCD}"],
  ["b'A\\x88X\\x81'", "b'\\xc3pL\\xcd'"],
  ['"A\\210X\\201"', '"\\303pL\\315"'],
  ['data=A%88X%81&n=1', 'data=%C3pL%CD&n=1'],
  ['QYhY\ngQ==', 'w3BM\nzQ=='],
  ['34 31 38 38 35 38 38 31', '43 33 37 30 34 43 43 44'],
  ['00000000: 4188 5881  A.X.', '00000000: c370 4ccd  .pL.'],
  ['0000000 8841 8158\n0000004', '0000000 70c3 cd4c\n0000004'],
  ['0000000   A 210   X 201\n0000004', '0000000 303   p   L 315\n0000004'],
  [':040100004188588159', ':04010000C3704CCDAF'],
  ['S10701004188588155', 'S1070100C3704CCDAB'],
  [':0104044188588155', ':010404C3704CCDAB'],
  ['flt_402000 dd 41885881h', 'flt_402000 dd 0C3704CCDh'],
])('%j keeps its notation', (text, expected) => {
  expect(typed(text, '17.043215', '-240.3').text).toBe(expected);
  expect(rewritten(text, { code: 0xc3704ccdn })).toMatchObject({ text: expected, value: Math.fround(-240.3) });
});

test('what cannot be kept becomes plain hex, with a note', () => {
  for (const source of ['0x1.10b102p+4f', Uint8Array.of(0x41, 0x88, 0x58, 0x81)]) {
    const { text, notes, value } = rewritten(source, { value: '240' });
    expect([text, value]).toEqual(['43 70 00 00', 240]);
    expect(notes).toEqual([expect.stringContaining('plain hex')]);
  }
  expect(typed('1.6776E+04\n2.2657E+04', '17.043215', '240').text).toMatch(/^0x4370\s0x0000$/);
});

test('rounding and a second copy of the bytes each get a note', () => {
  expect(typed('0x00EB', '23.5', '21.57', { expect: '23.5' })).toEqual({
    text: '0x00D8',
    notes: [expect.stringMatching(/rounded, and reads as 21\.6\.$/)],
  });
  const twice = 'I sent 41 88 58 81 to it, and the log shows it as QYhYgQ== in base64';
  expect(typed(twice, '17.043215', '240').notes).toEqual([expect.stringContaining('a second time')]);
});

test('several changes all refer to the original text', () => {
  const text = "First registers [16776, 22657] came.\nThen it sent b'B\\xc8\\x99\\x9a' to me.";
  const changes = [
    { part: 0, value: '8' },
    { part: 1, value: '0.5' },
  ];
  expect(edit(text, changes).text).toBe("First registers [16640, 0] came.\nThen it sent b'?\\x00\\x00\\x00' to me.");
  expect(edit(text, [])).toEqual({ text, notes: [] });
});

test('a value that does not fit is refused with the range, and changes nothing', () => {
  expect(() => typed('0x00EB', '23.5', '7000', { expect: '23.5' })).toThrow(/run from .* to (3276\.7|6553\.5)/);
  const answer = answerTo(METER, {});
  expect(() => rewrite(METER, answer.parts, answer.readings[0], { value: 'much' })).toThrow(InputError);
  expect(numberOf(answer.readings[0])).toBeCloseTo(Number(values(METER)[0]));
});

test.each([
  [[5, []], 'The text must be a string'],
  [[METER], 'must be an array'],
  [[METER, [null]], 'must be an object'],
  [[METER, [{ value: '1' }]], 'There is no part'],
  [[METER, [{ part: 99, value: '1' }]], 'There is no part "99"'],
  [[METER, [{ part: 0, index: 1, value: '1' }]], 'Part 0 has no value "1"'],
  [[METER, [{ part: 0, value: 1 }]], 'The value must be a string'],
  [[METER, [], null], 'The options must be an object'],
  [['no bytes', [{ part: 0, value: '1' }]], 'no bytes were found'],
  [['41 88 58 81 00 00', [{ part: 1, value: '1' }], { layout: '>f2x' }], 'not read as a number'],
])('a wrong argument is named: %j', (args, message) => {
  expect(() => edit(...args)).toThrow(InputError);
  expect(() => edit(...args)).toThrow(message);
});

test('a literal with decimal escapes keeps them', () => {
  // 240 is 43 70 00 00.
  expect(typed('"\\065\\136\\088\\129"', '17.043215', '240').text).toBe('"\\067\\112\\000\\000"');
});

test('the code of a word with other bytes between its own is read and written in place', () => {
  const field = { role: 'value', offset: 0, size: 3, format: 'uint16', positions: [0, 2] };
  const column = columnFor({ run: 0, field, stride: 3, count: 1, index: 0 }, scan('A1 B2 C3').runs);
  expect(codeOf(column)).toBe(0xa1c3n);
  expect(rewrite('A1 B2 C3', [column], column, { code: 0x21c3n }).text).toBe('21 B2 C3');
});
