import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { decode } from '../../../../src/core/index.js';
import { findDumps } from '../../../../src/core/scan/dumps/dumps.js';
import { scan } from '../../../../src/core/scan/scan.js';
import { hex } from '../../../support/bytes.js';
import { seeded } from '../../../support/random.js';
import { waysToScan } from '../../../support/scanning.js';

const random = seeded(11);
const floats = (...numbers) => Buffer.from(Float32Array.from(numbers).buffer);
const doubles = (...numbers) => Buffer.from(Float64Array.from(numbers).buffer);
const readings = (count) => Array.from({ length: count }, () => (random.below(4000) - 1000) / 10);
const FLOAT_FILES = [
  floats(...readings(23)),
  doubles(...readings(9), 19.2, 0.3),
  Buffer.concat([Buffer.alloc(48), floats(...readings(10))]),
  doubles(...readings(4), ...Array(8).fill(19.2), ...readings(3)),
  floats(...readings(120), ...Array(16).fill(0), ...readings(4)),
];
const FILES = [
  floats(17.043215),
  Buffer.from(random.bytes(37)),
  Buffer.from(random.bytes(340)),
  Buffer.concat([floats(1.1, 2.2, 3.3, 4.4), Buffer.alloc(80), floats(5.5, 6.6)]),
  Buffer.concat([floats(1.1, 2.2, 3.3, 4.4), Buffer.alloc(64)]),
  // Its gutter looks like more of the dump.
  Buffer.concat([Buffer.from('abcd 1234 face  00 11 22 | *  x '), floats(0.1, 0.2, 0.3)]),
  ...FLOAT_FILES,
];

const DUMPS = [
  ...['', ' -u', ' -g1', ' -g4', ' -g8', ' -g0', ' -e', ' -b', ' -c8', ' -c32', ' -a', ' -p', ' -i'].map(
    (flags) => `xxd${flags}`,
  ),
  ...['-b -c4 -g4', '-b -c8 -g2', '-b -c16 -g0', '-g3', '-e -g8', '-d', '-c64'].map((flags) => `xxd ${flags}`),
  ...['-Ax -tu1', '-Ax', '-td2', '-td4', '-tu4', '-tu8', '-to4', '-tx2z'].map((flags) => `od ${flags}`),
  ...['', ' -v', ' -C', ' -x', ' -b', ' -o', ' -d'].map((flags) => `hexdump${flags}`),
  ...[
    '',
    ' -x',
    ' -b',
    ' -tx1',
    ' -Ax -tx1z',
    ' -Ad -tx1',
    ' -An -v -tx1',
    ' -tx4',
    ' -tx8',
    ' -tu1',
    ' -td1',
    ' -tu2',
  ].map((flags) => `od${flags}`),
];

function output(context, [tool, ...flags], input) {
  const { error, status, stdout } = spawnSync(tool, flags, {
    input,
    encoding: 'utf8',
    env: { ...process.env, LC_ALL: tool === 'gdb' ? 'C.UTF-8' : 'C' },
  });
  if (error?.code === 'ENOENT') context.skip(`${tool} is not installed`);
  if (error) throw error;
  expect(status).toBe(0);
  return stdout;
}

const quoted = (text) => text.replace(/^/gm, '> ').replaceAll('\n', '\r\n');

const strength = ({ weight, bytes }) => weight * Math.min(bytes.length, 64);
const strongest = (text) => scan(text).runs.sort((left, right) => strength(right) - strength(left))[0];
const bytesOf = (text) => hex(strongest(text)?.bytes ?? []);

test.for(DUMPS)('the output of %s gives back the file, also quoted or on one line', (command, context) => {
  for (const file of FILES) {
    const dump = output(context, command.split(' '), file);
    for (const text of [dump, `$ ${command} data.bin\n${dump}$ `, quoted(dump), dump.replace(/\s+/g, ' ')]) {
      // These print bare bytes, which are read as a list, in more ways than one.
      if (/-p|-i|-An/.test(command)) expect(waysToScan(text), text).toContain(hex(file));
      else expect(bytesOf(text), text).toBe(hex(file));
    }
  }
});

test.for(['od -c', 'od -Ax -c', 'hexdump -c'])('the characters of %s give back the file', (command, context) => {
  for (const file of FILES) {
    const dump = output(context, command.split(' '), file);
    for (const text of [dump, quoted(dump)]) expect(bytesOf(text), text).toBe(hex(file));
  }
});

test("Python's repr of bytes, a bytearray and a list gives back the bytes", (context) => {
  const file = Buffer.from([...Array(256).keys()].reverse());
  const script = 'import sys; b = sys.stdin.buffer.read(); print(b, bytearray(b), list(b), sep="\\n")';
  const lines = output(context, ['python3', '-c', script], file).trim().split('\n');
  expect(lines).toHaveLength(3);
  for (const line of lines) expect(waysToScan(line)).toContain(hex(file));
});

test.for(['hexdump', 'od'])('the words of plain %s are put back into file order, with a note', (tool, context) => {
  const { readings, notes } = decode(output(context, [tool], Buffer.from('41885881', 'hex')));
  expect(readings[0]).toMatchObject({ order: 'big', bytes: '41885881', values: ['17.043215'] });
  expect(notes.join()).toContain('put back in file order');
});

test('a selection that starts and ends in mid-line gives the bytes that it holds', (context) => {
  const file = FILES[2].subarray(0, 64);
  const lines = output(context, ['hexdump', '-C'], file).split('\n');
  // The ninth byte of a row stands in column 35.
  const text = [lines[0].slice(35), lines[1], lines[2], lines[3].slice(0, 33)].join('\n');
  expect(waysToScan(text)).toContain(hex(file.subarray(8, 56)));
});

const OD_TYPES = ['-to2', '-tx1', '-tx2', '-tx4', '-tu1', '-td2', '-c'];

test.for(OD_TYPES)('od -An %s gives back the file, or says that the repeats are unknown', (type, context) => {
  for (const file of FLOAT_FILES) {
    expect(bytesOf(`$ od -An -v ${type} f\n${output(context, ['od', '-An', '-v', type], file)}`)).toBe(hex(file));
    const dump = output(context, ['od', '-An', type], file);
    if (!/^\*$/m.test(dump)) continue;
    const rows = hex(file).match(/.{1,32}/g);
    const { bytes, isIncomplete, notes } = strongest(dump);
    expect(hex(bytes), dump).toBe(rows.filter((row, index) => row !== rows[index - 1]).join(''));
    expect([isIncomplete, notes.at(-1).at]).toEqual([true, dump.search(/^\*$/m)]);
  }
});

test('od -a gives the low seven bits, and says so', (context) => {
  for (const file of FLOAT_FILES) {
    const { bytes, isIncomplete, notes } = strongest(output(context, ['od', '-a'], file));
    expect([hex(bytes), isIncomplete]).toEqual([hex(file.map((byte) => byte & 127)), true]);
    expect(notes[0].text).toContain('top bit');
  }
});

test('od -c without its columns keeps later rows in place, and says that spaces are not', (context) => {
  const file = floats(10, 1.1, 2.2, 3.3, 4.4, 5.5);
  const { bytes, isIncomplete } = strongest(output(context, ['od', '-c'], file).replace(/\s+/g, ' '));
  expect([hex(bytes.slice(16)), isIncomplete]).toEqual([hex(file.subarray(16)), true]);
});

test.for(['-f', '-tf8'])('no bytes are read from the offsets of od %s', (type, context) => {
  for (const file of [...FLOAT_FILES, type === '-f' ? floats(1, 2, 3, 4, 5) : doubles(1, 2, 3)]) {
    const dump = output(context, ['od', type], file).trim();
    expect(findDumps(dump), dump).toMatchObject([{ start: 0, end: dump.length, runs: [], notes: [{ at: 0 }] }]);
  }
});

test.for([4, 10, 20, 33, 64, 76])('base64 wrapped at %i gives back the file, also on one line', (width, context) => {
  for (const file of FLOAT_FILES) {
    const wrapped = output(context, ['base64', `-w${width}`], file);
    for (const text of [wrapped, wrapped.replaceAll('\n', ' ')]) expect(bytesOf(text), text).toBe(hex(file));
  }
});

/** What gdb prints for each command, given an object file with the bytes in `buf`. */
function gdbOutputs(context, file, commands) {
  const folder = mkdtempSync(join(tmpdir(), 'float-lens-'));
  try {
    const object = join(folder, 'data.o');
    output(context, ['gcc', '-g', '-c', '-xc', '-', '-o', object], `unsigned char buf[] = {${[...file]}};`);
    const script = ['set print elements 0', ...commands.flatMap((command) => [command, 'echo ====\\n'])];
    const printed = output(context, ['gdb', '-batch', '-nx', object, ...script.flatMap((line) => ['-ex', line])]);
    return printed.split('====\n');
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const GDB_FORMATS = ['xb', 'xh', 'xw', 'xg', 'ub', 'uh', 'uw', 'db', 'dw', 'tw', 'tb', 'ob', 'cb'];

test.for(FLOAT_FILES.map((_, index) => index))("gdb's x gives back the words of file %i", (index, context) => {
  const file = FLOAT_FILES[index].subarray(0, FLOAT_FILES[index].length & ~7);
  const sizes = GDB_FORMATS.map((format) => ({ b: 1, h: 2, w: 4, g: 8 })[format[1]]);
  const commands = GDB_FORMATS.map((format, at) => `x/${file.length / sizes[at]}${format} &buf`);
  const dumps = gdbOutputs(context, file, commands);
  sizes.forEach((size, at) => {
    const words = file.map((_, byte) => file[byte ^ (size - 1)]);
    for (const text of [dumps[at], dumps[at].replace(/[\t\n]/g, ' ')]) {
      expect([bytesOf(text), strongest(text).unit], text).toEqual([hex(words), size]);
    }
  });
});

test("gdb's strings give back the file, with their UTF-8 and their repeats", (context) => {
  for (const file of [...FLOAT_FILES, Buffer.concat([Buffer.from(`ab${'c'.repeat(30)}é€`), floats(23.6)])]) {
    const [text] = gdbOutputs(context, file, ['p buf']);
    if (text.includes('<incomplete')) expect(strongest(text).isIncomplete).toBe(true);
    else expect(bytesOf(text), text).toBe(hex(file));
  }
});
