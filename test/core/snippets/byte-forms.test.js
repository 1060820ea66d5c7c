import { describe, expect, test } from 'vitest';
import { decode } from '../../../src/core/index.js';
import { scan } from '../../../src/core/scan/scan.js';
import { byteForms } from '../../../src/core/snippets/byte-forms.js';
import { bytesOfHex, hex, hostBytes, ORDERS } from '../../support/bytes.js';
import { seeded } from '../../support/random.js';

const textsOf = (...call) => Object.fromEntries(byteForms(...call).map(({ name, text }) => [name, text]));

test('bytes can be copied in every form', () => {
  expect(textsOf([0x41, 0x88, 0x58, 0x81], '0x1.10b102p+4')).toEqual({
    Hex: '41 88 58 81',
    Word: '0x41885881',
    Registers: 'registers = [16776, 22657]',
    Binary: '01000001 10001000 01011000 10000001',
    Base64: 'QYhYgQ==',
    'C hex float': '0x1.10b102p+4f',
    Java: 'new byte[] {(byte) 0x41, (byte) 0x88, (byte) 0x58, (byte) 0x81}',
    C: '{0x41, 0x88, 0x58, 0x81}',
    'C++': 'std::array<std::uint8_t, 4>{0x41, 0x88, 0x58, 0x81}',
    'C#': 'new byte[] {0x41, 0x88, 0x58, 0x81}',
    Python: 'b"\\x41\\x88\\x58\\x81"',
    JavaScript: 'new Uint8Array([0x41, 0x88, 0x58, 0x81])',
    Go: '[]byte{0x41, 0x88, 0x58, 0x81}',
    Rust: '[0x41_u8, 0x88, 0x58, 0x81]',
  });
});

test.each([
  ['Base64', '6237deb8e0', /^(base64:)?YjfeuOA=$/],
  ['Word', '5588291f3069', /^0x5588_?291F_?3069$/],
])('%s that would pass for a word or an address is marked so that it is read', (name, bits, spelling) => {
  const text = textsOf(bytesOfHex(bits))[name];
  expect(text).toMatch(spelling);
  expect(scan(text).runs.map((run) => hex(run.bytes))).toContain(bits);
});

describe('what is copied', () => {
  test.each([1, 2, 3, 4, 5, 6, 8, 10, 12, 16])('from %i bytes is scanned as the same bytes', (size) => {
    const random = seeded(size);
    const samples = [
      ...[0x00, 0x01, 0x10, 0x41, 0xff].map((byte) => Array(size).fill(byte)),
      ...Array.from({ length: 12 }, () => random.bytes(size)),
    ];
    const lost = samples.flatMap((bytes) =>
      byteForms(bytes).filter(({ text }) => !scan(text).runs.some((run) => hex(run.bytes) === hex(bytes))),
    );
    expect(lost).toEqual([]);
  });

  test.each(['Float32', 'Float64'].flatMap((type) => Object.keys(ORDERS).map((order) => [type, order])))(
    'from an ordinary %s in the order %s is decoded from the same bytes',
    (type, order) => {
      const lost = [17.043215, -273.15].flatMap((value) => {
        const bytes = ORDERS[order](hostBytes(type, value));
        return byteForms(bytes).filter(({ text }) => decode(text).readings[0]?.bytes !== hex(bytes));
      });
      expect(lost).toEqual([]);
    },
  );

  test.each([
    ['41885881', '0x1.10b102p+4'],
    ['80000000', '-0x0p+0'],
    ['3ff8000000000000', '0x1.8p+0'],
    ['4000c90fdaa22168c235', '0x1.921fb54442d1846ap+1'],
    ['4000921fb54442d18469898cc51701b8', '0x1.921fb54442d18469898cc51701b8p+1'],
  ])('as the hex float of %s is decoded from the same bytes', (bits, hexFloat) => {
    expect(decode(textsOf(bytesOfHex(bits), hexFloat)['C hex float']).readings[0].bytes).toBe(bits);
  });
});
