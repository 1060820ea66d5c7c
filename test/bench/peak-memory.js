// Prints how far one call raises the peak memory of a fresh process, in bytes a character of input.
import { readFileSync } from 'node:fs';
import { decode, values } from '../../dist/library/index.js';

const [name, file] = process.argv.slice(2);
const before = process.memoryUsage().rss;
const text = readFileSync(file, 'utf8');
({ decode, values })[name](text);
console.log((process.resourceUsage().maxRSS * 1024 - before) / text.length);
