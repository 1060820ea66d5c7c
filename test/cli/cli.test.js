import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { version } from '../../package.json';
import { findProgram } from '../../scripts/setup/browsers.js';
import { sensorHex } from '../support/bytes.js';

const COMMAND = 'dist/library/cli.js';
const folder = mkdtempSync(join(tmpdir(), 'float-lens-cli-'));
afterAll(() => rmSync(folder, { recursive: true }));

const run = (args, input = '') => spawnSync(process.execPath, [COMMAND, ...args], { input, encoding: 'utf8' });

function fileWith(content) {
  const path = join(folder, 'input');
  writeFileSync(path, content);
  return path;
}

test('it prints the answer first, without colour in a pipe', () => {
  const { status, stdout, stderr } = run(['41 88 58 81']);
  expect([status, stderr]).toEqual([0, '']);
  expect(stdout).toMatch(/^17\.043215\nfloat32, big-endian \(ABCD\)\nSure/);
  expect(stdout).not.toContain('\u001b');
});

test('on a terminal it colours, unless NO_COLOR is set', ({ skip }) => {
  skip(process.platform !== 'linux' || !findProgram('script'), 'util-linux script is not installed');
  const onTerminal = (NO_COLOR) =>
    spawnSync('script', ['-qc', `node ${COMMAND} 41885881`, '/dev/null'], {
      env: { ...process.env, TERM: 'xterm', NO_COLOR },
      encoding: 'utf8',
    }).stdout;
  expect(onTerminal('')).toContain('\u001b[1m17.043215');
  expect(onTerminal('1')).toMatch(/^17\.043215/);
});

test('it reads standard input, and a file in UTF-16 or of raw bytes', () => {
  expect(run([], '81 58 88 41\n').stdout).toMatch(/^17\.043215/);
  expect(run(['--file', fileWith(Buffer.from('\ufeff41 88 58 81\r\n', 'utf16le'))]).stdout).toMatch(/^17\.043215/);
  expect(run(['--file', fileWith(Buffer.from('0000c03f00002040', 'hex'))]).stdout).toMatch(/^1\.5\n.*not text/s);
});

test('a negative number is an argument, not a flag', () => {
  expect(run(['encode', '-2.5', '--format', 'float16']).stdout).toMatch(/^C1 00\n/);
  expect(run(['C2 20 00 00', '--expect', '-40 to 85']).stdout).toMatch(/^-40\n/);
});

test.each([
  ['2 * 10^3', /^44 FA 00 00\n.*exponent/s],
  ['1.5 -2', /^3F C0 00 00 C0 00 00 00\n/],
  ['100 200 --layout <hH', /^64 00 C8 00\n/],
  ['21.57 --format int16 --scale 0.1 --order little', /^D8 00\n.*21\.6 \(raw 216, rounded\)/s],
  ['10 258 --format uint16 --unit 17 --register 1', /^11 10 00 01 00 02 04 00 0A 01 02 C6 F0\n.*write_registers/s],
  ['2 * 10^3 --unit 1 --register 0x46 --tcp', /^00 01 00 00 00 0B 01 10 00 46 00 02 04 44 FA 00 00\n/],
])('encode %s prints the bytes first', (line, output) => {
  expect(run(['encode', ...line.split(' ')]).stdout).toMatch(output);
});

test('encode takes a column from standard input', () => {
  expect(run(['encode'], '1,5\r\n2,5\r\n').stdout).toMatch(/^3F C0 00 00 40 20 00 00\n/);
});

test('--csv prints every value, and no cell that a spreadsheet would run', () => {
  const { stdout } = run([
    '3FC00000 C0200000 FF800000',
    '--format',
    'float32',
    '--order',
    'big',
    '--offset',
    '0',
    '--stride',
    '4',
    '--csv',
  ]);
  expect(stdout).toBe("offset,bytes,value\n0,3F C0 00 00,1.5\n4,C0 20 00 00,-2.5\n8,FF 80 00 00,'-Infinity\n");
});

test('code says when it reads one value of several, and --all reads them all', () => {
  const args = ['code', 'D2 04 00 00 9A 99 99 99 99 99 28 40 CD CC BC 41 33 33 35 42', '--language', 'javascript'];
  expect(run(args).stderr).toContain('This reads one of 4 values; --all reads them all.');
  const { stdout } = spawnSync(process.execPath, { input: run([...args, '--all']).stdout, encoding: 'utf8' });
  expect(stdout.match(/(?<= = ).*/g)).toEqual(['1234', '12.3', '23.6', '45.3']);
});

test('code prints a program that prints the value', () => {
  const program = run(['code', '58 81 41 88', '--language', 'javascript']).stdout;
  expect(Math.fround(spawnSync(process.execPath, { input: program, encoding: 'utf8' }).stdout.split('\n')[0])).toBe(
    Math.fround(17.043215),
  );
});

test.for([
  [['no bytes here'], 1, 'No bytes'],
  [['41885881', '--format', 'float33'], 2, 'no format "float33"'],
  [['41885881', '--colour'], 2, 'no option "--colour"'],
  [['41885881', '--offset', 'x'], 2, '--offset takes a whole number'],
  [['--file', 'no-such-file'], 2, 'no such file'],
  [['encode', 'seven'], 2, '"seven"'],
  [['encode', '1', '--unit', '1'], 2, 'both --unit and --register'],
  [['encode', '1', '--unit', '248', '--register', '0'], 2, '0 to 247'],
  [['diagnose', '5'], 2, 'the one that you expected'],
  [['code', '41885881'], 2, 'needs --language'],
])('%j ends with status %i and its reason on standard error', ([args, status, reason]) => {
  expect(run(args)).toMatchObject({ status, stdout: '', stderr: expect.stringContaining(reason) });
});

test('it ends quietly when the pipe is closed', async () => {
  const child = spawn(process.execPath, [COMMAND, '--csv', '--file', fileWith(sensorHex(40_000))]);
  let errors = '';
  child.stderr.on('data', (text) => {
    errors += text;
  });
  await once(child.stdout, 'data');
  child.stdout.destroy();
  const [status] = await once(child, 'close');
  expect(status).toBe(0);
  expect(errors).not.toMatch(/EPIPE|Error/);
});

test('--version prints the package’s version', () => {
  expect(run(['--version']).stdout).toBe(`${version}\n`);
});

const PAYLOAD = 'D2 04 00 00 9A 99 99 99 99 99 28 40 CD CC BC 41 33 33 35 42';

test('every part of a payload is printed, and --part gives one alone', () => {
  expect(run([PAYLOAD]).stdout).toMatch(/uint32.*1234\n.*float64.*12\.3\n.*float32.*23\.6, 45\.3\n/);
  expect(run([PAYLOAD, '--part', '2']).stdout).toBe('23.6\n45.3\n');
});

test('--table has a row for each record, with the time of its line', () => {
  const log = `10:00:01 ${PAYLOAD}\n10:00:02 ${PAYLOAD.replace('D2', 'D3')}`;
  expect(run([log, '--layout', '<Id2f', '--table']).stdout).toBe(
    'time,uint32 at 0,float64 at 4,float32 at 12,float32 at 16\n10:00:01,1234,12.3,23.6,45.3\n10:00:02,1235,12.3,23.6,45.3\n',
  );
});

test('a key from the data is no formula in the table', () => {
  // MessagePack for {"=1+1,x": 23.6}.
  expect(run(['81 a6 3d 31 2b 31 2c 78 ca 41 bc cc cd', '--table']).stdout).toContain(`"'=1+1,x"`);
});

test('a control code in the data does not reach the terminal', () => {
  // CBOR for a map whose one text holds the code that clears the screen.
  const { stdout, stderr } = run([`a1676d6573736167656e${Buffer.from('hello\u001b[2Jworld').toString('hex')}`]);
  expect(stdout + stderr).toContain('hello');
  expect(stdout + stderr).not.toContain('\u001b[2J');
});
