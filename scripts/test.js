// Sets everything up, then lints, checks types and runs the tests. Arguments go to vitest.
import { installAndBuild } from './setup/project.js';
import { succeeds } from './setup/run.js';

installAndBuild();
// This needs the dependencies, so it is loaded only now.
await (await import('./setup/browsers.js')).requireChromium();

const isClean = succeeds('npm', ['run', '--silent', 'lint']);
const passes = succeeds('node', ['node_modules/vitest/vitest.mjs', 'run', ...process.argv.slice(2)]);
if (!isClean) console.error('The linter or the type checker found faults: see above the tests.');
process.exitCode = isClean && passes ? 0 : 1;
