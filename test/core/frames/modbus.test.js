import { expect, test } from 'vitest';
import { findFrames, findFraming } from '../../../src/core/frames/registry.js';
import { decode } from '../../../src/core/index.js';
import { bytesOf, frameOf, valuesOf } from './framed.js';

// The CRCs were worked out in Python.
const MESSAGES = [
  ['1101001300138e92', 'request', 1],
  ['110103cd6b054012', 'reply', 1],
  ['110200c40016baa9', 'request', 2],
  ['110203acdb352018', 'reply', 2],
  ['1103006b00037687', 'request', 3],
  ['110306022b00000064c8ba', 'reply', 3],
  ['110400080001b298', 'request', 4],
  ['110500acff004e8b', 'write', 5],
  ['1106000100039a9b', 'write', 6],
  ['110f0013000a02cd01bf0b', 'write', 15],
  ['110f0013000a2699', 'acknowledgement', 15],
  ['11100001000204000a0102c6f0', 'write', 16],
  ['1110000100021298', 'acknowledgement', 16],
  ['1116000400f2002566e2', 'write', 22],
  ['111700030006000e00030600ff00ff00ff4b54', 'request', 23],
  ['11170c00fe0acd00010003000d00ff0d75', 'reply', 23],
  ['f8040000000265a2', 'request', 4],
];

test.each(MESSAGES)('%s is the %s of function %i, on every transport', (hex, kind, code) => {
  const message = Buffer.from(hex.slice(0, -4), 'hex');
  const lrc = -message.reduce((sum, byte) => sum + byte) & 255;
  const transports = { RTU: bytesOf(hex), TCP: [0, 7, 0, 0, 0, message.length, ...message], ASCII: [...message, lrc] };
  for (const [transport, bytes] of Object.entries(transports)) {
    const { name, remark, odds } = frameOf(Buffer.from(bytes).toString('hex'));
    expect(name).toBe(`Modbus ${transport} ${kind}`);
    expect(remark).toContain(`function ${code},`);
    expect(odds).toBeGreaterThan(500);
  }
});

test('an exception is named, and holds no values', () => {
  expect(frameOf('01 83 02 C0 F1').remark).toMatch(/no register values.*exception 2, illegal data address/);
});

test('coils are listed from the lowest bit', () => {
  expect(valuesOf(frameOf('110f0013000a02cd01bf0b'))).toBe('coils=1011001110');
});

test('a write gives the number of its first register', () => {
  expect(frameOf('11100001000204000a0102c6f0').firstRegister).toBe(1);
  expect(frameOf('111700030006000e00030600ff00ff00ff4b54').firstRegister).toBe(14);
});

test.each([
  ['its request', '1103006b00037687', 107],
  ['no request to another unit', '1203006b000376b4', undefined],
])('a reply takes its register number from %s', (_, request, first) => {
  expect(findFraming(bytesOf(`${request} 110306022b00000064c8ba`))[1].frame.firstRegister).toBe(first);
});

test('TCP replies are matched by their transaction', () => {
  const log = '0001 0000 0006 01 03 000a 0001  0002 0000 0006 01 03 0014 0001  0001 0000 0005 01 03 02 1234';
  expect(findFraming(bytesOf(log))[2].frame.firstRegister).toBe(10);
});

test('a reply whose CRC ends in 00 is not taken for a request', () => {
  expect(findFraming(bytesOf('01030441880072ee00'.repeat(2))).map(({ length }) => length)).toEqual([9, 9]);
});

// The LRCs and floats were worked out in Python.
test.each([':11030064000484', ':01040070000289', ':20010050001679', ':05031050000692', ':01030080000874'])(
  '%s is a request, though no digit is a letter',
  (frame) => {
    for (const text of [frame, `TX ${frame}\r\n`, `send("${frame}")`]) {
      const { readings, notes } = decode(text);
      expect(readings).toEqual([]);
      expect(notes[0]).toContain('Modbus ASCII request: its LRC is right');
    }
  },
);

test('a number after a key is no ASCII frame', () => {
  expect(decode('{"id":11030064000484}').notes.join()).not.toContain('Modbus');
});

test('the replies of an ASCII log are one column, numbered by their requests', () => {
  const log = [':01030064000296', ':01030441AC00000B', ':01030064000296', ':01030441AE000009'];
  const text = log.map((frame, line) => `12:00:0${line} ${line % 2 ? 'RX' : 'TX'} ${frame}`).join('\n');
  const floats = decode(text).parts.filter(({ format }) => format === 'float32');
  expect(floats).toMatchObject([{ name: expect.stringContaining('100'), values: ['21.5', '21.75'] }]);
});

test.each(MESSAGES)('%s, the %s of function %i, is still read with a wrong checksum', (hex, kind) => {
  const rtu = bytesOf(hex);
  const message = rtu.slice(0, -2);
  const ascii = Uint8Array.of(...message, 1 - message.reduce((sum, byte) => sum + byte));
  const swapped = Uint8Array.of(...message, rtu.at(-1), rtu.at(-2));
  const damaged = (name, remark) => ({
    name: `${name} ${kind}`,
    isDamaged: true,
    remark: expect.stringContaining(remark),
  });
  expect(findFrames(ascii, 'Modbus ASCII')[0]).toMatchObject(damaged('Modbus ASCII', 'its LRC is wrong'));
  // Without the colon, a reserved unit leaves nothing to vouch for the frame.
  if (message[0] > 247) return;
  expect(findFrames(ascii)).toContainEqual(expect.objectContaining(damaged('Modbus ASCII', 'its LRC is wrong')));
  expect(findFrames(swapped)[0]).toMatchObject(damaged('Modbus RTU', 'its two bytes are swapped'));
  rtu[rtu.length - 1] ^= 0x10;
  expect(findFrames(rtu)[0]).toMatchObject(damaged('Modbus RTU', 'its CRC is wrong'));
});

test.each([
  [':01030441AC00000E', 'ASCII reply: its LRC is wrong', ['21.5']],
  [':11030064000485', 'ASCII request: its LRC is wrong (85, where the bytes give 84)', undefined],
  ['11 03 00 6B 00 03 12 34', 'RTU request: its CRC is wrong (12 34, where the bytes give 76 87)', undefined],
  ['01 83 02 C0 F2', 'RTU exception: its CRC is wrong', undefined],
  ['01 03 04 41 88 58 81 95', 'RTU reply: half of its CRC is absent', ['17.043215']],
])('%s is a Modbus %s', (text, remark, values) => {
  const { readings, notes } = decode(text);
  expect(readings[0]?.values).toEqual(values);
  expect(notes.join()).toContain(remark);
});

test('an ASCII reply without its LRC is not taken for a damaged request', () => {
  expect(findFrames(bytesOf('01030441885881'), 'Modbus ASCII')[0].modbus.kind).toBe('reply');
});
