import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { report } from './measure.js';

export function sizes() {
  const folder = mkdtempSync(join(tmpdir(), 'float-lens-zips-'));
  execFileSync(process.execPath, ['scripts/package.js', folder]);
  const zip = readdirSync(folder).find((name) => name.endsWith('chrome.zip'));
  report('The packed extension', statSync(join(folder, zip)).size / 1000, ' kB', { most: 400 });
  report('The content script', statSync('dist/chrome/src/content/main.js').size / 1000, ' kB', { most: 16 });
  rmSync(folder, { recursive: true });
}
