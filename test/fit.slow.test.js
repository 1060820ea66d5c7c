import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';

const SOUND = JSON.stringify({ text: '41 88 58 81', format: 'float32', value: '17.043215', more: [] });

function runFit(lines) {
  const folder = mkdtempSync(join(tmpdir(), 'float-lens-cases-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const [file, out] = [join(folder, 'cases', 'posts.jsonl'), join(folder, 'weights.ts')];
  mkdirSync(join(folder, 'cases'));
  writeFileSync(file, lines.join('\n'));
  const { status, stderr } = spawnSync('npm', ['run', 'fit', '--', folder, '--out', out], {
    cwd: new URL('..', import.meta.url),
    encoding: 'utf8',
    shell: process.platform === 'win32',
  });
  return { status, stderr, file, hasWritten: existsSync(out) };
}

test.each([
  ['is cut short', SOUND.slice(0, 30), ''],
  ['lacks its value', JSON.stringify({ text: '3c 00', format: 'float16', more: [] }), '"value" is missing or wrong'],
])('a case that %s stops the fit with its file and line', (_, damaged, cause) => {
  const { status, stderr, file, hasWritten } = runFit([SOUND, '', damaged, SOUND]);
  expect([status, hasWritten]).toEqual([1, false]);
  expect(stderr).toContain(`${file}, line 3: ${cause}`);
});

test('a folder without cases stops the fit', () => {
  const { status, stderr, hasWritten } = runFit([]);
  expect([status, hasWritten, stderr]).toEqual([1, false, expect.stringContaining('holds no cases')]);
});
