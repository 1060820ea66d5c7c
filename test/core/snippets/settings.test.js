// These programs cannot run here. Their settings are parsed, and held against the words in each program's source.
import { parse as parseToml } from 'smol-toml';
import { describe, expect, test } from 'vitest';
import { parse as parseYaml } from 'yaml';
import { answerTo } from '../../../src/core/answer/answer.js';
import { groupsOf } from '../../../src/core/decode/groups.js';
import { pack, snippet } from '../../../src/core/index.js';
import { codeForParts, codeForReading } from '../../../src/core/snippets/for-reading.js';
import { HOSTILE_NAMES } from './cases/records.js';

const attributesIn = (text) =>
  Object.fromEntries([...text.matchAll(/([\w-]+)="?([^",\s]+)/g)].map(([, key, value]) => [key, value]));

/** By target: from its text to an object for each sensor. */
const SENSORS = {
  'home-assistant': (text) => parseYaml(text).modbus[0].sensors,
  esphome: (text) => parseYaml(text).sensor,
  telegraf: (text) =>
    parseToml(text).inputs.modbus[0].request.flatMap(({ fields, ...request }) =>
      fields.map((field) => ({ ...request, ...field })),
    ),
  openhab: (text) =>
    [...text.matchAll(/^ *Thing data (\w+) \[(.*)\]$/gm)].map(([, id, attributes]) => ({
      ...attributesIn(text.match(/^Bridge.*|^ *Bridge poller.*/gm).join(' ')),
      ...attributesIn(attributes),
      ...attributesIn(new RegExp(`^Number .*:${id}:number"(.*)`, 'm').exec(text)[1]),
    })),
};

const sensorOf = (language, format, order, more) =>
  SENSORS[language](snippet({ language, format, order, bytes: '00'.repeat(8), registers: true, ...more }))[0];

const ORDERS = ['big', 'word-swap', 'byte-swap', 'little'];

/** The words of a program for ABCD, CDAB, BADC and DCBA; of 16 bits, for AB and BA. */
function wordsFor(language, format, wordsOf) {
  return (format.endsWith('16') ? ['big', 'little'] : ORDERS).map((order) => {
    try {
      return wordsOf(sensorOf(language, format, order));
    } catch (error) {
      if (!error.message.endsWith('Use pymodbus or node-red.')) throw error;
      return 'refused';
    }
  });
}

const WIDE = ['float32', 'int32', 'uint32', 'float64', 'int64', 'uint64'];

describe('Home Assistant', () => {
  const wordsOf = ({ data_type, swap }) => [data_type, swap];

  test.each(WIDE)('swaps a %s in its own words', (format) => {
    const swaps = [undefined, 'word', 'byte', 'word_byte'];
    expect(wordsFor('home-assistant', format, wordsOf)).toEqual(swaps.map((swap) => [format, swap]));
  });

  test.each(['int16', 'uint16', 'float16'])('swaps only the bytes of a %s', (format) => {
    expect(wordsFor('home-assistant', format, wordsOf)).toEqual([undefined, 'byte'].map((swap) => [format, swap]));
  });
});

test.each([
  ['float32', 'FP32 FP32_R lambda lambda'],
  ['int32', 'S_DWORD S_DWORD_R lambda lambda'],
  ['uint32', 'U_DWORD U_DWORD_R lambda lambda'],
  ['int64', 'S_QWORD S_QWORD_R lambda lambda'],
  ['float64', 'lambda lambda lambda lambda'],
  ['int16', 'S_WORD lambda'],
  ['uint16', 'U_WORD lambda'],
])('ESPHome reads a %s with %s', (format, words) => {
  expect(wordsFor('esphome', format, (one) => (one.lambda ? 'lambda' : one.value_type)).join(' ')).toBe(words);
});

test.each([...WIDE, 'int16', 'uint16'])('Telegraf takes a %s in every order', (format) => {
  const letters = format.endsWith('16') ? ['ABCD', 'DCBA'] : ['ABCD', 'CDAB', 'BADC', 'DCBA'];
  expect(wordsFor('telegraf', format, ({ type, byte_order }) => [type, byte_order])).toEqual(
    letters.map((order) => [format.toUpperCase(), order]),
  );
});

test.each([
  ['float32', 'float32 float32_swap refused refused'],
  ['int32', 'int32 int32_swap refused refused'],
  ['uint64', 'uint64 uint64_swap refused refused'],
  ['float64', 'refused refused refused refused'],
  ['int16', 'int16 refused'],
])('openHAB reads a %s as %s', (format, words) => {
  expect(wordsFor('openhab', format, (one) => one.readValueType).join(' ')).toBe(words);
});

test('ESPHome gets the size of three registers without register_count', () => {
  const sensor = sensorOf('esphome', 'real48', 'big');
  expect(sensor).toMatchObject({ value_type: 'RAW', response_size: 6 });
  expect(sensor).not.toHaveProperty('register_count');
});

describe('halves of registers', () => {
  const sensorsOf = (language, layout) => SENSORS[language](snippet({ language, layout, bytes: '00'.repeat(6) }));

  test('Telegraf and openHAB read single bytes', () => {
    expect(sensorsOf('telegraf', '>Bbf')).toMatchObject([
      { address: 0, type: 'UINT8H', byte_order: 'ABCD' },
      { address: 0, type: 'INT8L' },
      { address: 1, type: 'FLOAT32' },
    ]);
    expect(sensorsOf('openhab', '>Bbf')).toMatchObject([
      { readStart: '0.1', readValueType: 'uint8' },
      { readStart: '0.0', readValueType: 'int8' },
      { readStart: '1', readValueType: 'float32' },
    ]);
  });

  test.each(['home-assistant', 'telegraf', 'openhab'])('%s names an odd offset as the cause', (language) => {
    expect(() => snippet({ language, layout: '>Hxfx', bytes: '00'.repeat(8) })).toThrow('in the middle of a register');
  });
});

test.each([
  ['float16', true],
  ['uint8', true],
  ['float32', false],
])('Telegraf’s %s needs 1.25: %s', (format, isRecent) => {
  expect(snippet({ language: 'telegraf', format, order: 'big', bytes: '00000000' }).includes('1.25')).toBe(isRecent);
});

describe('a scale and a bias', () => {
  const recipe = { positions: [0, 1], meaning: { kind: 'unsigned' }, scale: '0.1', bias: '-40' };

  test.each([
    ['home-assistant', { scale: 0.1, offset: -40, precision: 1 }],
    ['esphome', { filters: [{ multiply: 0.1 }, { offset: -40 }], accuracy_decimals: 1 }],
    ['openhab', { profile: 'modbus:gainOffset', gain: '0.1', 'pre-gain-offset': '-400' }],
  ])('are in the words of %s', (language, words) => {
    expect(sensorOf(language, undefined, undefined, { recipe })).toMatchObject(words);
  });

  test('are refused for Telegraf, which has only the scale', () => {
    expect(sensorOf('telegraf', 'int16', 'big', { scale: '0.1' })).toMatchObject({ scale: 0.1, output: 'FLOAT64' });
    expect(() => sensorOf('telegraf', undefined, undefined, { recipe })).toThrow('Use pymodbus or node-red.');
  });
});

describe('from a text', () => {
  const firstValue = (text, language) => codeForReading(answerTo(text, {}).readings[0], 0, language).program;
  const everyValue = (text, language) => codeForParts(groupsOf(answerTo(text, {}).parts).at(-1), language).program;

  test.each([
    ['home-assistant', { data_type: 'float32', swap: 'word' }],
    ['esphome', { value_type: 'FP32_R' }],
    ['openhab', { readValueType: 'float32_swap' }],
    ['telegraf', { byte_order: 'CDAB', type: 'FLOAT32' }],
  ])(
    '[39322, 17254] has its words swapped for %s, at an address that is marked as a placeholder',
    (language, words) => {
      const text = firstValue('[39322, 17254]', language);
      expect(SENSORS[language](text)).toMatchObject([words]);
      expect(text).toContain('The addresses are placeholders');
    },
  );

  test('[39322, 17254] has the word order "little" for pymodbus', () => {
    expect(firstValue('[39322, 17254]', 'pymodbus')).toContain('"FLOAT32", word_order="little")');
  });

  test.each([
    ['home-assistant', (address) => ({ address, slave: 17, input_type: 'input' })],
    ['esphome', (address) => ({ address, register_type: 'read' })],
    ['telegraf', (address) => ({ address, slave_id: 17, register: 'input' })],
    ['openhab', (address) => ({ readStart: `${address}`, id: '17', type: 'input', start: '10', length: '4' })],
  ])('a request and its reply give %s the unit, the addresses and the kind of register', (language, wordsAt) => {
    const text = everyValue('11 04 00 0A 00 04 D3 5B\n11 04 08 43 66 33 34 42 48 00 00 12 87', language);
    expect(SENSORS[language](text)).toMatchObject([10, 12].map(wordsAt));
    expect(text).not.toContain('addresses are placeholders');
  });

  const TWO_UNITS = [
    '01 04 00 46 00 02 90 1E',
    '01 04 04 43 66 99 9A E4 24',
    '02 04 00 46 00 02 90 2D',
    '02 04 04 42 47 EB 85 E3 BA',
  ].join('\n');

  test.each([
    ['home-assistant', 'slave: 2'],
    ['esphome', '    address: 2\n'],
    ['telegraf', 'slave_id = 2'],
    ['openhab', 'id=2'],
    ['pymodbus', 'def read(client, unit=2)'],
  ])('in a log of two units, %s gets the value’s own', (language, words) => {
    expect(everyValue(TWO_UNITS, language)).toContain(words);
  });

  test('the bytes of a request are not taken for registers', () => {
    const [request] = groupsOf(answerTo(TWO_UNITS, {}).parts);
    expect(() => codeForParts(request, 'telegraf')).toThrow('no register values');
    expect(() => codeForReading(request[0], 0, 'telegraf')).toThrow('no register values');
    expect(codeForParts(request, 'node-red').program).toContain('an array of bytes');
  });

  test('ESPHome is never told to poll the broadcast address', () => {
    const { bytes } = pack(['230.6'], { modbus: { unit: 0, register: 70 } });
    expect(parseYaml(firstValue(bytes, 'esphome')).modbus_controller[0].address).toBe(1);
  });

  const numbered = (...firsts) => firsts.map((first) => `${first}: 17254\n${first + 1}: 39322`).join('\n');

  test.each([
    [numbered(40071, 40085), '70 holding, 84 holding'],
    [numbered(400001), '0 holding'],
    [numbered(410001), '10000 holding'],
    [numbered(30001), '0 input'],
    [numbered(300071), '70 input'],
    [numbered(30001, 40003), '0 input, 2 holding'],
    [numbered(40000, 40002), '40000 holding, 40002 holding'],
    [numbered(700001), '0 holding'],
    ['[0x9C41]: 17254\n[0x9C42]: 39322', '40001 holding'],
    [pack(['230.6'], { modbus: { unit: 1, register: 40001 } }).bytes, '40001 holding'],
  ])('%j is at %s', (text, places) => {
    const placesFor = (language, kind) =>
      SENSORS[language](everyValue(text, language))
        .map((sensor) => `${sensor.address} ${sensor[kind].replace('read', 'input')}`)
        .join(', ');
    expect(placesFor('telegraf', 'register')).toBe(places);
    expect(placesFor('home-assistant', 'input_type')).toBe(places);
    expect(placesFor('esphome', 'register_type')).toBe(places);
  });

  test('input and holding registers are asked for apart', () => {
    const text = numbered(30001, 40003);
    expect(everyValue(text, 'pymodbus')).toMatch(/read_input_registers\(0,.*read_holding_registers\(2,/s);
    expect(everyValue(text, 'openhab')).toMatch(/start=0, length=2, type="input".*start=2, length=2, type="holding"/s);
  });

  test.each([2, 40])('a single byte among %i registers has its register and its half', (count) => {
    const text = Array.from({ length: count }, (_, at) => `${40071 + at}: ${17254 + at}`).join('\n');
    const [bytes] = answerTo(text, { format: 'uint8', offset: 0, stride: 1 }).readings;
    const placeOf = ({ address, type }) => `${address} ${type}`;
    const places = ['70 UINT8H', '70 UINT8L', '71 UINT8H', '71 UINT8L'];
    const alone = (index) => SENSORS.telegraf(codeForReading(bytes, index, 'telegraf').program)[0];
    expect([0, 1, 2, 3].map(alone).map(placeOf)).toEqual(places);
    expect(
      SENSORS.telegraf(codeForParts([bytes], 'telegraf').program)
        .slice(0, 4)
        .map(placeOf),
    ).toEqual(places);
  });

  test('numbered registers keep their numbers', () => {
    const text = everyValue('[100]: 17254\n[101]: 39322\n[102]: 16968\n[103]: 52429', 'home-assistant');
    expect(SENSORS['home-assistant'](text).map(({ address }) => address)).toEqual([100, 102]);
  });
});

test.each(['home-assistant', 'esphome', 'telegraf'])(
  'hostile names stay plain and distinct strings for %s',
  (language) => {
    const parts = HOSTILE_NAMES.map((name, index) => ({
      offset: 2 * index,
      size: 2,
      format: 'int16',
      order: 'big',
      name,
    }));
    const sensors = SENSORS[language](snippet({ language, parts, bytes: '0000'.repeat(parts.length) }));
    const names = sensors.map(({ name }) => name);
    expect(new Set(names).size).toBe(parts.length);
    expect(names.filter((name) => !/^[a-z\d][\w .-]*$/i.test(name))).toEqual([]);
  },
);
