// Makes one call in a fresh process, and prints what it cost. Times are of the CPU, in milliseconds.
import { existsSync, readFileSync } from 'node:fs';

function cpuTime() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** On Linux, a process inherits the `maxRSS` of the one that started it. */
function peakMemory() {
  const status = existsSync('/proc/self/status') ? readFileSync('/proc/self/status', 'utf8') : '';
  return 1024 * Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS);
}

const [name, file] = process.argv.slice(2);
const started = cpuTime();
const library = await import('../../dist/library/index.js');
const loading = cpuTime() - started;
const before = process.memoryUsage().rss;
const input = readFileSync(file, file.endsWith('.txt') ? 'utf8' : undefined);
const called = cpuTime();
library[name](input);
const time = cpuTime() - called;
const peak = peakMemory();
console.log(JSON.stringify({ loading, time, peak, rise: peak - before }));
