// Builds dist/chrome, dist/firefox and dist/library, or those named as arguments.
import { execFileSync } from 'node:child_process';
import { chmodSync } from 'node:fs';
import { build } from 'vite';

const targets = process.argv.length > 2 ? process.argv.slice(2) : ['chrome', 'firefox', 'library'];
for (const mode of targets) await build({ mode, logLevel: 'warn' });

if (targets.includes('library')) {
  execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'tsconfig.library.json'], {
    stdio: 'inherit',
  });
  chmodSync('dist/library/cli.js', 0o755);
}
