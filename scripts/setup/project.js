// Runs before anything is installed, so it uses Node alone.
import { statSync } from 'node:fs';
import { stop, succeeds } from './run.js';

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

export function installAndBuild() {
  if (changedAt('node_modules/.package-lock.json') < changedAt('package-lock.json')) {
    console.log('Installing dependencies');
    const flags = ['--include=dev', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'];
    if (!succeeds('npm', ['ci', ...flags])) stop('The dependencies could not be installed. Run: npm ci');
  }
  console.log('Building');
  if (!succeeds('node', ['scripts/build.js'])) stop('The build failed.');
}
