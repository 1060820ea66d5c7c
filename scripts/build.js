// Builds dist/chrome, dist/firefox and dist/library, or those named as arguments.
import { execFileSync } from 'node:child_process';
import { chmodSync } from 'node:fs';
import { build } from 'vite';
import { faultsOfBuild } from './check-build.js';
import { stop } from './setup/run.js';

const targets = process.argv.length > 2 ? process.argv.slice(2) : ['chrome', 'firefox', 'library'];
for (const mode of targets) {
  await build({ mode, logLevel: 'warn' });
  const faults = mode === 'library' ? [] : faultsOfBuild(`dist/${mode}`);
  if (faults.length > 0) stop(`dist/${mode} would not work:\n${faults.join('\n')}`);
}

if (targets.includes('library')) {
  execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'tsconfig.library.json'], {
    stdio: 'inherit',
  });
  chmodSync('dist/library/cli.js', 0o755);
}
