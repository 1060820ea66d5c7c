import { describe, expect, test } from 'vitest';
import { decode } from '../../../../src/core/index.js';
import { scan } from '../../../../src/core/scan/scan.js';
import { hex } from '../../../support/bytes.js';

// What GNU objcopy writes for six little-endian floats at 0x08004000.
const VALUES = [21.5, -3.25, 1013.25, 0.125, 48.75, 230.5];
const DATA = hex(new Uint8Array(Float32Array.from(VALUES).buffer));
const INTEL = [
  ':020000040800F2',
  ':104000000000AC41000050C000507D440000003E64',
  ':084010000000434200806643FA',
  ':0400000508004000AF',
  ':00000001FF',
];
const MOTOROLA = ['S315080040000000AC41000050C000507D440000003E56', 'S30D080040100000434200806643EC', 'S70508004000B2'];

describe.each([
  ['Intel HEX', INTEL, 2],
  ['Motorola S-records', MOTOROLA, 1],
])('%s', (notation, lines, lastData) => {
  test.each(['\n', '\r\n', ' '])('with %j between the records gives the data and its address', (between) => {
    const { runs } = scan(`The file has:\n${lines.join(between)}`);
    expect(runs.map(({ bytes }) => hex(bytes))).toEqual([DATA]);
    expect(runs[0]).toMatchObject({ notation, address: { first: 0x08004000n }, notes: [] });
  });

  test('a wrong checksum is read with a warning, and is not sure', () => {
    const right = lines[lastData].slice(-2);
    const text = lines.with(lastData, `${lines[lastData].slice(0, -2)}00`).join('\n');
    expect(scan(text).runs[0].notes).toMatchObject([
      { text: expect.stringContaining(`is 00 and should be ${right}`), isWarning: true },
    ]);
    const { confidence, readings } = decode(text);
    expect(readings[0].values.map(Number)).toEqual(VALUES);
    expect(confidence).not.toBe('sure');
  });

  test('a record that the selection cuts gives its whole bytes, with a warning', () => {
    const text = lines.slice(0, lastData + 1).join('\n');
    const [run] = scan(text.slice(0, -9)).runs;
    expect(hex(run.bytes)).toBe(DATA.slice(0, -8));
    expect(run.notes).toMatchObject([{ text: expect.stringContaining('may be cut'), isWarning: true }]);
  });
});

test('a gap in the addresses starts another run', () => {
  const { runs } = scan(':040100004188588159\n:0402000042C80000F0');
  expect(runs.map(({ address }) => address.first)).toEqual([0x100n, 0x200n]);
});

test.each([':0103020001F9', ':020300000002F9'])('the Modbus ASCII message %s is no Intel HEX', (text) => {
  expect(scan(text).runs.map(({ notation }) => notation)).not.toContain('Intel HEX');
});
