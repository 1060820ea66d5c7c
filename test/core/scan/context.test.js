// What the text around a number says about it.
import { describe, expect, test } from 'vitest';
import { decode } from '../../../src/core/index.js';
import { isFaint, scan } from '../../../src/core/scan/scan.js';

const bitsOf = (setter, size) => (value) => {
  const bytes = Buffer.alloc(size);
  bytes[setter](value);
  return bytes.toString('hex');
};
const [single, double] = [bitsOf('writeFloatBE', 4), bitsOf('writeDoubleBE', 8)];
const hexOf = ({ bytes }) => Buffer.from(bytes).toString('hex');
const strength = ({ weight, bytes }) => weight * bytes.length;
const strongest = (text) => scan(text).runs.reduce((best, run) => (strength(run) > strength(best) ? run : best));
const serious = (text) => scan(text).runs.filter((run) => !isFaint(run));

test.each([
  [`{"grid":"fl_${single(-1250.5).toUpperCase()}"}`, 'float32', single(-1250.5)],
  [`f32_${single(0.37)}`, 'float32', single(0.37)],
  [`limit = FLOAT_0x${single(3e20)};`, 'float32', single(3e20)],
  ['fl_00000000', 'float32', single(0)],
  [`dbl_${double(51.4779)}`, 'float64', double(51.4779)],
  ['fp16_3c00', 'float16', '3c00'],
  [`ft0 0xffffffff${single(2.75)}`, 'float32', single(2.75)],
  [`ffffffff${single(-8.1)} ffffffff${single(6.2)}`, 'float32', single(-8.1) + single(6.2)],
  [`0x${'f'.repeat(16)}${double(0.3)}`, 'float64', double(0.3)],
])('the prefix or NaN-box of %s states %s', (text, format, bits) => {
  const run = strongest(text);
  expect([run.stated.format, hexOf(run)]).toEqual([format, bits]);
});

test.each(['flt_0040A010', 'FLT_80312A4C', '0xfffffffffffffffe', '0xffffffffc0001000'])('%s states no type', (text) => {
  expect(scan(text).runs.filter(({ stated }) => stated)).toEqual([]);
});

test.each([
  [`043A91F0 ${single(1.85)}`, [1.85]],
  [`0x20001a44 0x${single(-12.6)}`, [-12.6]],
  [`8034C1A8 ${single(0.45)}\n80127F3C ${single(75.3)}\n80400D10 ${single(9.1)}`, [0.45, 75.3, 9.1]],
  [`kp=${single(1.7)}; ki=${single(0.031)}; kd=${single(8123457)}`, [1.7, 0.031, 8123457]],
  [`{"north": "0x${single(-7.3)}", "up": "0x${single(912.4)}"}`, [-7.3, 912.4]],
  [`id=4391e6a3 t=${single(19.3)} rh=${single(61.7)}`, [19.3, 61.7]],
])('the values of %j are one list, without addresses or identifiers', (text, values) => {
  expect(hexOf(strongest(text))).toBe(values.map(single).join(''));
});

test.each([
  ['0x0A4C0000 (1-8-23)', [1, 8, 23]],
  ['As 1+5+10 bits: 0x03ff', [1, 5, 10]],
  [`1:11:52 ${double(1e-200)}`, [1, 11, 52]],
  ['0x0A4C0000 = 0 00010100 10011000000000000000000', [1, 8, 23]],
])('%s gives the widths of the fields', (text, widths) => {
  expect(strongest(text).bitGroups).toEqual(widths);
});

describe('registers', () => {
  test.each([
    '40011: 16830\n40019: 26214',
    '30001,16830\n30003,26214',
    '[7]: 0x41be\n[20]: 0x6666',
    '3=16830, 9=26214',
  ])('of %j are no neighbours, and make no float', (text) =>
    expect(serious(text).map(hexOf)).not.toContain(single(23.8)),
  );

  test.each([
    '40011: 16830\n40012: 26214',
    '40001: 7\n40011: 16830\n40012: 26214',
    '0x2009: 0x41be, 0x200a: 0x6666',
    '100: 16830, 102: 26214',
  ])('of %j are neighbours', (text) => expect(serious(text).map(hexOf)).toContain(single(23.8)));
});

test.each(['41 88 58 8', 'RX: 42 c8 00 00 41 be 66 6\n', '41be 666', '1 be 66 66', '0x42 0x08 0x66 0x6'])(
  '%j may be cut, and is not sure',
  (text) => {
    const warnings = serious(text).flatMap(({ notes }) => notes.filter(({ isWarning }) => isWarning));
    expect(warnings[0].text).toMatch(/^The selection may be cut/);
    expect(decode(text).confidence).not.toBe('sure');
  },
);

test.each(['0x41 0x8 0x0 0x0', '41 8 66 66', '42 c8 0 0'])('%j has only dropped its zeros', (text) => {
  expect(scan(text).runs.filter(({ isIncomplete }) => isIncomplete)).toEqual([]);
});

test.each([
  ['git cherry-pick 41d2e6a0 3f9a1c7b', 'a hash'],
  ['40e1b7c2 is the first bad commit', 'a hash'],
  ['42a1c3f0 Fix the parser\n3e7b4c19 Add tests for it', 'a hash'],
  ['index 3f9a1c7b..41d2e6a0 100644', 'a hash'],
  ['ETag: "3f80c1a2"', 'a hash'],
  ['main.3f9a1c7b.js', 'a hash'],
  ['{"_id": "6612f0b742c91e3a40d7c5b1"}', 'an identifier'],
  ['traceId=41f92f3577b34da6 spanId=40f067aa0ba902b7', 'an identifier'],
  ['this=0x40a1c3f0, parent=0x40a1c480', 'a memory address'],
  ['(Node *) 0x40a1c3f0', 'a memory address'],
  ['PC: 0x400d1f3a  SP: 0x3ffb1f20', 'a memory address'],
  ['Backtrace: 0x400d1f3a:0x3ffb1f20 0x400d2b11:0x3ffb1f40', 'a memory address'],
  ['#define UART_BASE 0x40013800', 'a memory address'],
  ['0x0000600001c44230', 'a memory address'],
  ['The update fails: 0x8024402C', 'an error code'],
  ['It says 0xC0000409', 'an error code'],
  ['#define STATUS_MASK 0x3FC00000', 'a bit mask'],
  ['opcode 0x41820008', 'an instruction'],
])('%j is marked as %s', (text, lookalike) => {
  expect(serious(text)).toEqual([]);
  expect(scan(text).runs.map((run) => run.lookalike)).toContain(lookalike);
});

test.each([
  ['The sensor with id 7 sends 41be6666', '41be6666'],
  ['The value at address 0x20000010 is 0x41be6666', '41be6666'],
  ['Read error? The meter gives C0490FDB', 'c0490fdb'],
  ['SP=42c80000', '42c80000'],
  ['0x41be6666 in decimal (roughly)', '41be6666'],
  ['Is the float 0x80070005 subnormal?', '80070005'],
  ['After the commit, the float is 41be6666', '41be6666'],
])('%j still holds a value', (text, bits) => {
  expect(serious(text).map(hexOf)).toContain(bits);
});
