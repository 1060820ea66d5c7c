import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { answerTo } from '../../../src/core/answer/answer.js';
import { formats, InputError, snippet } from '../../../src/core/index.js';
import { codeForReading } from '../../../src/core/snippets/for-reading.js';
import { LANGUAGES, TARGETS } from '../../../src/core/snippets/registry.js';
import { writeCode } from '../../../src/core/snippets/snippet.js';
import { HOSTILE_NAMES, RECORD_CASES } from './cases/records.js';
import { RULE_CASES } from './cases/rules.js';
import { CODES } from './cases/values.js';

const FOUNDING = { language: 'java', format: 'float32', order: 'big', bytes: '41885881' };

test.each([
  ['java', 'big', 'ByteBuffer.wrap(data).order(ByteOrder.BIG_ENDIAN).getFloat(0)'],
  ['java', 'word-swap', 'Float.intBitsToFloat(bits)'],
  ['c', 'big', 'memcpy(&value, &bits, sizeof value)'],
  ['C++', 'big', 'std::memcpy(&value, &bits, sizeof value)'],
  ['C#', 'big', 'BitConverter.ToSingle'],
  ['python', 'little', 'struct.unpack("<f"'],
  ['javascript', 'little', 'view.getFloat32(0, true)'],
  ['go', 'big', 'math.Float32frombits(binary.BigEndian.Uint32(data))'],
  ['rust', 'big', 'f32::from_be_bytes'],
])('%s reads a float32 in the order %s with %s', (language, order, call) => {
  expect(writeCode({ ...FOUNDING, language, order }).decoder).toContain(call);
});

test.each([
  ['java', 'static float decode(byte[] data)', 'static byte[] encode(float value)'],
  ['c', 'float decode(const uint8_t *data)', 'void encode(float value, uint8_t out[4])'],
  ['cpp', 'float decode(const Sequence &data)', 'std::array<std::uint8_t, 4> encode(float value)'],
  ['csharp', 'static float Decode(byte[] data)', 'static byte[] Encode(float value)'],
  ['python', 'def decode(data: bytes) -> float', 'def encode(value: float) -> bytes'],
  ['javascript', 'function decode(data)', 'function encode(value)'],
  ['go', 'func decode(data []byte) float32', 'func encode(value float32) []byte'],
  ['rust', 'fn decode(data: &[u8]) -> f32', 'fn encode(value: f32) -> [u8; 4]'],
])('the functions in %s keep their names and arguments', (language, decode, encode) => {
  const { program, decoder } = writeCode({ ...FOUNDING, language });
  expect([decode, encode].filter((head) => program.includes(head))).toHaveLength(2);
  expect([decode, encode].filter((head) => decoder.includes(head))).toEqual([decode]);
  expect(decoder).toMatch(/(\/\/|#) float32, big-endian \(ABCD\)\.\n *(\/\/|#) \w/);
});

test('Python reads a record with one call of struct', () => {
  expect(snippet({ language: 'python', layout: '<Idff', bytes: '00'.repeat(20) })).toContain(
    'unpack_from("<Idff", data)',
  );
});

test.each([
  ['big', 'SHL(TO_DWORD(registers[0]), 16) OR TO_DWORD(registers[1])'],
  ['word-swap', 'SHL(TO_DWORD(registers[1]), 16) OR TO_DWORD(registers[0])'],
  ['byte-swap', 'SHL(TO_DWORD(registers[0] AND 16#FF), 24) OR SHL(TO_DWORD(SHR(registers[0], 8)), 16)'],
  ['little', 'SHL(TO_DWORD(registers[1] AND 16#FF), 24) OR SHL(TO_DWORD(SHR(registers[1], 8)), 16)'],
])('Structured Text joins registers in the order %s, and reinterprets them through a pointer', (order, join) => {
  const program = snippet({ ...FOUNDING, language: 'structured-text', order, registers: true });
  expect(program).toContain(join);
  expect(program).toContain('view: POINTER TO REAL;');
});

test.each(LANGUAGES)('$name writes every record and rule, or names a target that does', ({ id }) => {
  for (const { options } of [...RECORD_CASES, ...RULE_CASES]) {
    let program;
    try {
      program = snippet({ ...options, language: id });
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
      const [, ...others] = /Use ([\w-]+) or ([\w-]+)\.$/.exec(error.message);
      program = others.map((language) => snippet({ ...options, language })).join('');
    }
    expect(program).toMatch(/^[\t\n -~]+$/);
    expect(program).not.toMatch(/\bundefined\b(?!\.)|\[object/);
  }
});

test.each(LANGUAGES)('in $name a hostile name adds only letters, digits and spaces to the code', ({ id }) => {
  const shapeOf = (name) => {
    const parts = [0, 2].map((offset) => ({ offset, size: 2, format: 'int16', order: 'big', name, role: name }));
    const program = snippet({ language: id, bytes: '00010002', parts });
    expect(program).not.toMatch(/(?:^|[\t"])[-+@]\w/m);
    return program.replace(/[\w .-]/g, '');
  };
  expect(HOSTILE_NAMES.filter((name) => shapeOf(name) !== shapeOf('plain'))).toEqual([]);
});

test.each([
  null,
  { positions: [] },
  { positions: ['0]); exit(['] },
  { positions: [0], bits: { shift: 4, width: 8 } },
  { positions: [0], meaning: { kind: 'constructor' } },
  { positions: [0], meaning: { kind: 'format', format: '*/' } },
  { positions: [0], meaning: { kind: 'digit-bytes', base: '1;' } },
  { positions: [0], meaning: { kind: 'bcd-float', layout: { fields: [['fraction', 8]], bias: '0;' } } },
  {
    positions: [0],
    meaning: {
      kind: 'bcd-float',
      layout: {
        fields: [
          ['fraction', 4],
          ['*/', 4],
        ],
        bias: 0,
      },
    },
  },
  { positions: [0], scale: '1; exit()' },
  { positions: [0], divisor: '0' },
  { positions: [4, 5] },
])('the recipe %j is refused', (recipe) => {
  const whole = recipe && { meaning: { kind: 'unsigned' }, ...recipe };
  expect(() => snippet({ recipe: whole, bytes: '0102', language: 'c' })).toThrow(InputError);
});

test('docs/code.md lists the targets of the registry', () => {
  const [, table] = readFileSync('docs/code.md', 'utf8').split('\n## ');
  const rows = table.matchAll(/^\| `([\w-]+)` \| (.*?) \| (.*?) \|/gm);
  const documented = [...rows].map(([, id, name, group]) => ({ id, name, group }));
  expect(documented).toEqual(TARGETS);
});

test('a scaled float gets no encoder, which would leave out the scale', () => {
  const recipe = { positions: [0, 1, 2, 3], meaning: { kind: 'format', format: 'float32' }, scale: '0.1' };
  expect(snippet({ recipe, bytes: '41bccccd', language: 'c' })).not.toContain('encode');
});

test('a tenth is a division by 10, which is exact where multiplying by 0.1 is not', () => {
  const options = { language: 'javascript', format: 'int16', order: 'big', bytes: '0003', scale: '0.1' };
  expect(writeCode(options).decoder).toContain('return view.getInt16(0) / 10;');
});

test.each(formats.filter(({ id }) => !CODES[id]))('says plainly that there is no code for $id', ({ id, name }) => {
  const refusal = new InputError(`There is no converter code for ${name}.`);
  expect(() => snippet({ ...FOUNDING, format: id, bytes: '00'.repeat(16) })).toThrow(refusal);
});

test.each([
  [{ language: 'cobol' }, 'There is no code in "cobol". Use java, c, cpp'],
  [{ order: 'sideways' }, '"sideways" is not a byte order of 4 bytes'],
  [{ bytes: '41885881); exit(' }, 'The bytes must be pairs of hex digits'],
  [{ bytes: '418858' }, 'float32 takes 4 bytes, but there are 3.'],
  [{ offset: 2 }, 'float32 takes 4 bytes, but there are 2 from offset 2.'],
  [{ offset: '0' }, 'The offset must be a whole number'],
  [{ bytes: '0041885881', offset: 1, registers: true }, 'Registers need an even size, offset and count'],
  [{ scale: '0.1' }, 'Only an integer takes a scale'],
  [{ layout: '<f' }, 'Give only one of format, layout, parts and recipe.'],
  [{ format: undefined, layout: '<ff' }, 'The record takes 8 bytes, but there are 4.'],
  [{ format: undefined, parts: [{ offset: '0', size: 4 }] }, 'The parts must be a list'],
  [{ format: 'int32', scale: '0' }, 'The scale must be a positive decimal'],
  [{ format: 'int32', scale: '2^-9000' }, 'The scale must be a positive decimal'],
])('%j is refused: %s', (options, message) => {
  expect(() => snippet({ ...FOUNDING, ...options })).toThrow(message);
});

describe('the code for a reading', () => {
  const programFor = (text, options) => codeForReading(answerTo(text, options).readings[0], 0, 'python').program;

  test('takes registers when the text had registers', () => {
    const program = programFor('registers = [22657, 16776]', { expect: '17.04' });
    expect(program).toContain('def decode(registers: list[int])');
    expect(program).toContain('registers = [0x5881, 0x4188]');
  });

  test("lists the user's own bytes and reads at their offset, with no other word of the text", () => {
    const program = programFor('greenhouse sends 01 02 41 88 58 81', { expect: '17.043215' });
    expect(program).toContain('bytes([0x01, 0x02, 0x41, 0x88, 0x58, 0x81])');
    expect(program).toContain('data[2:6]');
    expect(program).not.toContain('greenhouse');
  });
});
