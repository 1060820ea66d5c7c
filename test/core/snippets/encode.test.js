import { expect, test } from 'vitest';
import { answerTo } from '../../../src/core/answer/answer.js';
import { groupsOf } from '../../../src/core/decode/groups.js';
import { snippet } from '../../../src/core/index.js';
import { columnOf } from '../../../src/core/search/column.js';
import { codeForParts } from '../../../src/core/snippets/for-reading.js';
import { LANGUAGES } from '../../../src/core/snippets/registry.js';
import { hex } from '../../support/bytes.js';
import { SELECTIONS } from '../../support/selections.js';

const pair = (first, second) => ({
  bytes: '00010002',
  parts: [first, second].map((more, index) => ({ offset: 2 * index, size: 2, format: 'int16', order: 'big', ...more })),
});

/** The sample of a program in JavaScript, and its functions. */
const loaded = (program) =>
  new Function(
    'console',
    `${program} return { sample: ${/^const (data|registers)/m.exec(program)[1]}, decode, encode };`,
  )({
    log() {},
  });

test('a changed value of a Modbus reply gets a new CRC', () => {
  const [group] = groupsOf(answerTo('01 04 04 43 66 33 34 1B 38', {}).parts);
  const { program } = codeForParts(group, 'lorawan');
  const { decodeUplink, encodeDownlink } = new Function(`${program} return { decodeUplink, encodeDownlink };`)();
  const { data } = decodeUplink({ bytes: [1, 4, 4, 0x43, 0x66, 0x33, 0x34, 0x1b, 0x38] });
  const key = Object.keys(data).find((name) => data[name] > 230 && data[name] < 231);
  const { bytes } = encodeDownlink({ data: { ...data, [key]: 240 } });
  expect(hex(bytes.slice(0, 7))).toBe('01040443700000');
  const [reply] = answerTo(hex(bytes), {}).parts;
  expect(reply.records.stream.frame).toMatchObject({ id: group[0].records.stream.frame.id });
  expect(reply.records.stream.frame.isDamaged).toBeFalsy();
});

test('encode gives back the record that decode read, for the layouts found in selections', () => {
  const programs = SELECTIONS.filter((_, index) => index % 3 === 0)
    .flatMap(({ text }) => groupsOf(answerTo(text, {}).parts))
    .filter((group) => group.some(({ field }) => field.format) && !group[0].records.stream.frame?.isDamaged)
    .map((group) => codeForParts(group, 'javascript').program)
    .filter((program) => program.includes('function encode(record)'));
  const wrong = programs.filter((program) => {
    const { sample, decode, encode } = loaded(program);
    const one = sample.slice(Number(/let at = (\d+)/.exec(program)?.[1] ?? 0));
    return [...encode(decode(one))].some((item, at) => item !== one[at]);
  });
  expect(wrong).toEqual([]);
  expect(programs.length).toBeGreaterThan(10);
});

test('a record with a field that cannot be written has no encode, and says why', () => {
  for (const language of ['c', 'lorawan']) {
    const program = snippet({ language, ...pair({}, { format: 'float16', name: 'level' }) });
    expect(program).toMatch(/There is no encode: .* level is float16/);
    expect(program).not.toMatch(/encode\w*\(/);
  }
});

test('a checksum whose rule is not known is left to the caller', () => {
  expect(snippet({ language: 'go', ...pair({}, { role: 'checksum' }) })).toContain(
    'The caller must renew the checksum at byte 2.',
  );
});

test('a unit goes into a comment, in ASCII', () => {
  const program = snippet({ language: 'c', ...pair({ name: 'air', unit: '°C' }, { name: 'flow', unit: 'µm³/h' }) });
  expect(program).toContain('// The unit of air is degC.\n// The unit of flow is um3/h.\n');
});

test.each(LANGUAGES)('in $name a unit cannot leave its comment', ({ id }) => {
  const programFor = (unit) => snippet({ language: id, ...pair({ unit }, {}) });
  expect(programFor('a\n*/ ?> "b" \\ }\u2028c??/')).toBe(programFor('a b c'));
});

test.each(['abs', 'LOG', 'r', 'S', 'len'])('Structured Text has no member called %s', (name) => {
  expect(snippet({ language: 'structured-text', ...pair({ name }, {}) })).toContain(`${name.toLowerCase()}Value: INT;`);
});

test('a part’s divisor and bias go into the code', () => {
  const program = snippet({
    ...pair({ name: 'a', divisor: '4', bias: '-40' }, { name: 'b' }),
    language: 'javascript',
  });
  const { sample, decode } = loaded(program);
  expect(decode(sample)).toEqual({ a: -39.75, b: 2 });
});

test('two bit fields of one size are each read from their own bits', () => {
  const [{ records }] = answerTo('A5 3C', { format: 'uint16' }).parts;
  const nibble = (name, offset, shift) =>
    columnOf(records, {
      role: 'value',
      name,
      offset,
      size: 1,
      order: 'big',
      meaning: { kind: 'unsigned' },
      bits: { shift, width: 4 },
    });
  const { program } = codeForParts([nibble('high', 0, 4), nibble('low', 1, 0)], 'javascript');
  const read = new Function('console', `${program} return decode(data);`)({ log() {} });
  expect(read).toEqual({ high: 0xa, low: 0xc });
});
