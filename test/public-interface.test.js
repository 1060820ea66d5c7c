// Programs rely on these names. One may be added; none may be renamed or removed.
import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import * as library from '../dist/library/index.js';

const { decode, diagnose, edit, encode, formats, InputError, inspect, snippet, values } = library;
const command = (...args) => execFileSync(process.execPath, ['dist/library/cli.js', ...args], { encoding: 'utf8' });
const expectFields = (object, names) => expect(Object.keys(object).sort()).toEqual(names.split(' ').sort());
const INSPECTION = 'format bits value exact display class hexFloat fields steps formulas agreement previous next';

test('the library’s names', () => {
  expectFields(library, 'InputError decode diagnose edit encode formats inspect pack snippet solve values');
  expectFields(formats[0], 'id name width');
});

test('the fields of a decoding', () => {
  const decoding = decode('41 88 58 81 should be 17');
  expectFields(decoding, 'confidence readings parts notes hint');
  expectFields(decoding.parts[0], 'role group offset size count format order values confidence');
  const always = 'format order offset bytes values count notation why';
  expectFields(decoding.readings[0], always);
  expectFields(decode('01 04 04 43 66 33 34 1B 38').readings[0], `${always} frame`);
  expectFields(decode('0x00EB', { expect: '23.5' }).readings[0], `${always} scale`);
  const options = { format: 'uint8', order: 'big', offset: 1, stride: 2 };
  expectFields(decode('0x01 0x02 0x03 0x04', options).readings[0], `${always} stride`);
  expect(values('0x01 0x02 0x03 0x04', options)).toEqual(['2', '4']);
});

test('the fields of an inspection, an encoding and a diagnosis', () => {
  const inspection = inspect('41885881', 'float32');
  expectFields(inspection, INSPECTION);
  expectFields(inspection.fields[0], 'name role bits meaning');
  expectFields(inspection.steps[0], 'label phrases');
  expectFields(inspection.steps[0].phrases[0], 'text role');
  expectFields(inspection.next, 'bits value gap');
  expect(inspect('7fc00005', 'float32').payload).toBe('5');
  expectFields(encode('0.1', { format: 'float16', round: 'up' }), `${INSPECTION} status error notes`);
  const diagnosis = diagnose('1099454593', '17');
  expectFields(diagnosis, 'confidence causes notes');
  expectFields(diagnose('0.30000000000000004', '0.3').distance, 'format steps differingBits sentence');
  expectFields(diagnosis.causes[0], 'steps value explanation fix');
});

test('the fields of an edit', () => {
  expect(edit('41 88 58 81', [{ part: 0, index: 0, value: '1.5' }])).toEqual({ text: '3F C0 00 00', notes: [] });
});

test('the ids of formats and languages', () => {
  const ids = `float16 float32 float64 float128 x87 x87-96 x87-128 bfloat16 tf32 e4m3fn e5m2 e4m3fnuz e5m2fnuz e8m0 e2m3 e3m2 e2m1
    ibm32 ibm64 vax-f vax-d vax-g mbf32 mbf40 mbf64 real48 mil1750a-32 mil1750a-48 ti-c3x microchip32 ieee11073-sfloat16
    ieee11073-float32 knx9 linear11 decimal32-bid decimal32-dpd decimal64-bid decimal64-dpd decimal128-bid decimal128-dpd
    posit8 posit16 posit32 int8 uint8 int16 uint16 int24 uint24 int32 uint32 int64 uint64`;
  expect(formats.map(({ id }) => id)).toEqual(ids.split(/\s+/));
  for (const language of 'java c cpp csharp python javascript go rust'.split(' ')) {
    expect(snippet({ language, format: 'float32', order: 'CDAB', bytes: '58814188' })).toMatch(/decode/i);
  }
});

test('a wrong argument throws an InputError that names it', () => {
  expect(() => decode(41885881)).toThrow(InputError);
  expect(() => decode('41885881', { order: 'sideways' })).toThrow('"sideways"');
});

test('the command’s flags', () => {
  const flags = new Set(command('--help').match(/--[a-z]+/g));
  expect([...flags].sort().join(' ')).toBe(
    '--all --apply --csv --expect --file --format --help --json --language --layout --offset --order --part --register --round --scale --stride --table --tcp --unit --version',
  );
});

test('--json prints the library’s result', () => {
  expect(JSON.parse(command('decode', '41 88 58 81', '--json'))).toEqual(decode('41 88 58 81'));
  expect(JSON.parse(command('encode', '0.1', '--round', 'down', '--json'))).toEqual(encode('0.1', { round: 'down' }));
  expect(JSON.parse(command('diagnose', '1099454593', '17', '--json'))).toEqual(diagnose('1099454593', '17'));
});
