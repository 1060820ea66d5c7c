// Code that another program runs: a LoRaWAN server, Node-RED, pymodbus and a spreadsheet.
import { describe, expect, test } from 'vitest';
import { snippet } from '../../../src/core/index.js';
import { bytesOfHex, ORDERS } from '../../support/bytes.js';
import { requireToolchain, runProgram, runPrograms } from '../../support/toolchains.js';
import { RECORD_CASES, registerCase } from './cases/records.js';
import { RULE_CASES } from './cases/rules.js';
import { VALUE_CASES } from './cases/values.js';
import { isPrinted, misprinted, valuesIn } from './printed.js';

const RECORD = { layout: '<Idff', bytes: 'D20400009A99999999992840CDCCBC4133333542' };
const FOUR_VALUES = { title: 'four values', options: RECORD, values: ['1234', '12.3', '23.6', '45.3'] };
// The hosts give a function whole messages, so none has its leading zeros left out.
const RULES = RULE_CASES.filter(({ options }) => options.bytes.length / 2 >= options.recipe.positions.length);
const CASES = [FOUR_VALUES, ...RECORD_CASES, ...RULES];

const leavesOf = (value) => (typeof value === 'object' ? Object.values(value).flatMap(leavesOf) : [String(value)]);
/** JSON and a sheet have only doubles. */
const isNearest = (text, value) => isPrinted(text, value) || Number(text) === Number(value);
const registersOf = (hex) => hex.match(/..../g).map((word) => Number.parseInt(word, 16));

describe('a LoRaWAN decoder', () => {
  const calling = (options, bytes) =>
    `${snippet({ ...options, language: 'lorawan' })}
    console.log(JSON.stringify(decodeUplink({ bytes: [${bytes}], fPort: 1 })));`;

  test('gives an object of all values in QuickJS, in strict mode', async (context) => {
    await requireToolchain('quickjs', context);
    const programs = CASES.map(({ options }) => calling(options, bytesOfHex(options.bytes)));
    const results = (await runPrograms('quickjs', programs)).map(([line]) => JSON.parse(line).data);
    expect(results.filter((data) => data.constructor === Array || typeof data !== 'object')).toEqual([]);
    expect(misprinted(CASES, results.map(leavesOf), isNearest)).toEqual([]);
    // The Things Stack has neither.
    expect(programs.join()).not.toMatch(/Big(?:Int|Uint)|\bBuffer/);
  });

  test('reports a short payload as an error', async (context) => {
    await requireToolchain('quickjs', context);
    const [line] = await runProgram('quickjs', calling(RECORD, [1, 2]));
    expect(JSON.parse(line)).toEqual({ errors: ['too short: 2 of 20 bytes'] });
  });
});

test.each([
  ['an array', ({ bytes, registers }) => (registers ? registersOf(bytes) : bytesOfHex(bytes))],
  ['a Buffer', ({ bytes }) => Buffer.from(bytes, 'hex')],
])('a function node of Node-RED reads %s, and leaves it as it was', (_, payloadOf) => {
  const outputs = CASES.map(({ options }) => {
    const payload = payloadOf(options);
    const message = new Function('msg', snippet({ ...options, language: 'node-red' }))({ payload });
    expect(payload).toEqual(payloadOf(options));
    return leavesOf(message.payload);
  });
  expect(misprinted(CASES, outputs, isNearest)).toEqual([]);
});

describe('pymodbus', () => {
  test('converts every type in every order', async (context) => {
    await requireToolchain('pymodbus', context);
    const cases = [FOUR_VALUES, ...RECORD_CASES.filter(({ title }) => !/^a log|^one long array, [bl]i/.test(title))];
    const outputs = await runPrograms(
      'pymodbus',
      cases.map(({ options }) => snippet({ ...options, language: 'pymodbus' })),
    );
    expect(misprinted(cases, outputs.map(valuesIn))).toEqual([]);
  });

  test('asks for the registers at their addresses, through the requests of the library', async (context) => {
    await requireToolchain('pymodbus', context);
    const { options, values } = registerCase('word-swap');
    const address = ({ offset }) => 100 + offset / 2 + (offset < 8 ? 0 : 50);
    const parts = options.parts.slice(0, 5).map((part) => ({ ...part, name: `register ${address(part)}` }));
    const words = registersOf(options.bytes);
    const program = snippet({ ...options, parts, language: 'pymodbus' }).replace(/^if __name__.*/ms, '');
    const lines = await runProgram(
      'pymodbus',
      `${program}
from pymodbus.datastore import ModbusSlaveContext, ModbusSparseDataBlock
store = ModbusSlaveContext(hr=ModbusSparseDataBlock({100: [${words.slice(0, 4)}], 154: [${words.slice(4)}]}), zero_mode=True)
client = ModbusTcpClient("")
client.execute = lambda request: request.execute(store)
for value in read(client).values(): print(shortest(value) if isinstance(value, float) else value)`,
    );
    expect(misprinted([{ values: values.slice(0, 5) }], [lines])).toEqual([]);
  });
});

describe('a spreadsheet formula', () => {
  const cellsOf = (line) =>
    line
      .replace(/;+$/, '')
      .split(';')
      .slice(1)
      .map((cell) => cell.replace(/^"(.*)"$/, '$1'));
  /** The clipboard parts cells by tabs alone, and the importer of files would guess at commas too. */
  const recalculated = (pasted) =>
    runProgram(
      'gnumeric',
      pasted.replace(/[^\t\n]+/g, (cell) => `"${cell.replaceAll('"', '""')}"`).replaceAll('\t', ','),
    );
  /** A sheet shows 15 digits. */
  const isShown = (text, value) =>
    text === value || Number(Number(text).toPrecision(15)) === Number(Number(value).toPrecision(15));

  test('gives the four values of a record in Gnumeric, pasted as it stands', async (context) => {
    await requireToolchain('gnumeric', context);
    const [, row] = await recalculated(snippet({ ...RECORD, language: 'spreadsheet' }));
    expect(misprinted([FOUR_VALUES], [cellsOf(row)], isShown)).toEqual([]);
  });

  test('is right for every record, integer and rule, in every order', async (context) => {
    await requireToolchain('gnumeric', context);
    const integers = VALUE_CASES.filter(({ options }) => options.format.includes('int'));
    const cases = [
      ...Object.keys(ORDERS).map((order) => registerCase(order)),
      ...integers.map(({ options, value }) => ({ title: JSON.stringify(options), options, values: [value] })),
      ...CASES.filter(({ options: { recipe } }) => !recipe?.mirrored && recipe?.meaning.kind !== 'varint'),
    ];
    const sheets = cases.map(({ options }) =>
      snippet({ ...options, language: 'spreadsheet' })
        .trimEnd()
        .split('\n')
        .slice(1),
    );
    const rows = sheets.flat().map((row, index) => row.replace(/\(A\d+/g, `(A${index + 1}`));
    const lines = await recalculated(rows.join('\n'));
    const outputs = sheets.map(({ length }) => lines.splice(0, length).flatMap(cellsOf));
    expect(misprinted(cases, outputs, isShown)).toEqual([]);
  });
});
