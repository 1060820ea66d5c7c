import { describe, expect, test } from 'vitest';
import { findFrames } from '../../../src/core/frames/registry.js';
import { decode } from '../../../src/core/index.js';
import { seeded } from '../../support/random.js';

// Check sums were worked out in Python from each protocol's specification.
function partsOf(text) {
  const [frame] = findFrames(Uint8Array.from(Buffer.from(text.replaceAll(' ', ''), 'hex')));
  return frame.fields.map(({ name, size, count = 1 }) => `${name} ${size * count}`).join(', ');
}

describe('Modbus', () => {
  test.each([
    ['a reply', '01 03 04 41 88 58 81 95 85', 'Modbus RTU reply', 3, 'its CRC-16 is right'],
    ['a reply with swapped words', '11 04 04 58 81 41 88 99 3B', 'Modbus RTU reply', 3, 'its CRC-16 is right'],
    ['a write', '01 10 00 0A 00 02 04 41 88 58 81 1C 66', 'Modbus RTU write', 7, 'its CRC-16 is right'],
    [
      'a damaged reply',
      '01 03 04 41 88 58 81 95 86',
      'Modbus RTU reply',
      3,
      'wrong (95 86, where the bytes give 95 85)',
    ],
    ['a reply without its CRC', '01 03 04 41 88 58 81', 'Modbus RTU reply', 3, 'its CRC is absent'],
    ['a reply that is cut short', '01 03 08 41 88 58 81', 'Modbus RTU reply', 3, 'with 4 of 8 data bytes'],
    ['a TCP reply', '00 07 00 00 00 07 01 03 04 41 88 58 81', 'Modbus TCP reply', 9, 'its lengths add up'],
    ['an ASCII reply', ':0103044188588156', 'Modbus ASCII reply', 3, 'its LRC is right'],
    ['an ASCII reply as a literal', "b':0103044188588156\\r\\n'", 'Modbus ASCII reply', 3, 'its LRC is right'],
  ])('%s gives its value and the result of its check', (_, text, frame, offset, check) => {
    const { readings, notes } = decode(text);
    expect(readings[0]).toMatchObject({ frame, offset, format: 'float32', values: ['17.043215'] });
    expect(notes.join('\n')).toContain(check);
  });

  test.each([
    ['request', '01 03 00 00 00 02 C4 0B'],
    ['exception', '01 83 02 C0 F1'],
  ])('the %s is named, and headlines no number', (kind, text) => {
    const { confidence, readings, notes } = decode(text);
    expect([confidence, readings]).toEqual(['none', []]);
    expect(notes.join('\n')).toMatch(new RegExp(`Modbus RTU ${kind}.*its CRC-16 is right.* holds no`));
  });

  test('the value is found in a reply that follows its request on one line', () => {
    const [best] = decode('01 03 00 00 00 02 C4 0B 01 03 04 41 88 58 81 95 85').readings;
    expect(best).toMatchObject({ offset: 11, values: ['17.043215'] });
  });

  test('the parts are labelled', () => {
    expect(partsOf('01 03 04 41 88 58 81 95 85')).toBe('unit 1, function 1, byte count 1, data 4, CRC-16/MODBUS 2');
    expect(partsOf('00 07 00 00 00 07 01 03 04 41 88 58 81')).toBe(
      'transaction 2, protocol 2, length 2, unit 1, function 1, byte count 1, data 4',
    );
  });
});

describe('Sensirion', () => {
  test('the CRC after each word is left out of the values', () => {
    const { confidence, readings } = decode('41 88 3F 58 81 1A 42 36 B2 00 00 81');
    expect(confidence).toBe('sure');
    expect(readings[0].values).toEqual(['17.043215', '45.5']);
  });

  test('a wrong CRC is pointed out', () => {
    expect(decode('41 88 3F 58 81 1A 42 36 B3 00 00 81').notes.join()).toContain('the one at offset 8 is wrong');
  });

  test('three words are enough to tell that one CRC is wrong', () => {
    const [frame] = findFrames(Uint8Array.from(Buffer.from('41883F58811B4236B2', 'hex')));
    expect(frame).toMatchObject({ isDamaged: true, remark: expect.stringContaining('offset 5 is wrong') });
  });
});

test.each([
  // The first four are examples of RFC 8949, appendix A.
  ['f9 3e 00', 'CBOR', 'float16', ['1.5']],
  ['fa 47 c3 50 00', 'CBOR', 'float32', ['100000']],
  ['fb 3f f1 99 99 99 99 99 9a', 'CBOR', 'float64', ['1.1']],
  ['fb 7e 37 e4 3c 88 00 75 9c', 'CBOR', 'float64', ['1e+300']],
  ['82 fa 41 88 58 81 fa 42 36 00 00', 'CBOR', 'float32', ['17.043215', '45.5']],
  ['ca 41 88 58 81', 'MessagePack', 'float32', ['17.043215']],
  ['91 cb 3f f1 99 99 99 99 99 9a', 'MessagePack', 'float64', ['1.1']],
  ['0101000000CDCCCCCCCCCC2A400000000000404A40', 'WKB point', 'float64', ['13.4', '52.5']],
  ['0000000001402ACCCCCCCCCCCD404A400000000000', 'WKB point', 'float64', ['13.4', '52.5']],
  [
    '01010000A0E6100000CDCCCCCCCCCC2A400000000000404A400000000000004140',
    'WKB point',
    'float64',
    ['13.4', '52.5', '34'],
  ],
])('%s is %s, which states that it holds %s', (text, frame, format, values) => {
  expect(decode(text).readings[0]).toMatchObject({ frame, format, values });
});

test('random bytes pass for a frame less than once in a hundred', () => {
  const random = seeded(6);
  const runs = Array.from({ length: 5000 }, () => Uint8Array.from(random.bytes(4 + random.below(28))));
  expect(runs.filter((bytes) => findFrames(bytes).length > 0).length).toBeLessThan(50);
});
