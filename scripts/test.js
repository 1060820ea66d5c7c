// Sets everything up, then lints, checks types and runs all tests but the slow ones.
// With --slow it runs only those. Other arguments go to vitest.
import { installAndBuild } from './setup/project.js';
import { stop, succeeds } from './setup/run.js';

const isSlow = process.argv.includes('--slow');
const projects = isSlow ? ['slow'] : ['core', 'built', 'browser'];
const args = [
  ...projects.map((name) => `--project=${name}`),
  ...process.argv.slice(2).filter((arg) => arg !== '--slow'),
];

installAndBuild();
// These need the dependencies, so they are loaded only now.
await (await import('./setup/browsers.js')).requireChromium();
const { launchChromium } = await import('./browser/launch.js');
// A browser that cannot be driven gets one message here, and not one from every test.
const { browser } = await launchChromium().catch(({ message }) => stop(message));
await browser.close();

const isClean = isSlow || succeeds('npm', ['run', '--silent', 'lint']);
const passes = succeeds('node', ['node_modules/vitest/vitest.mjs', 'run', ...args]);
if (!isClean) console.error('The linter or the type checker found faults: see above the tests.');
process.exitCode = isClean && passes ? 0 : 1;
