// Prints each figure of docs/performance.md beside its target. Ratios are measured side by side, in this run.
// `npm run bench -- NAME…` runs only some of the measures.
import { cpus } from 'node:os';
import { requireChromium } from '../../scripts/setup/browsers.js';
import {
  againstCyberChef,
  awkwardTexts,
  firstCall,
  growth,
  oneLine,
  realFiles,
  shortestDigits,
  slowestMessages,
} from './core-speed.js';
import { longPage, marksSpeed, realPosts } from './marks.js';
import { rightClick, toolbarClick } from './popup-speed.js';
import { sizes } from './sizes.js';
import { solving } from './solve-speed.js';

const OF_THE_CORE = [slowestMessages, realFiles, firstCall, shortestDigits, growth, awkwardTexts, oneLine, solving];
const IN_THE_BROWSER = [toolbarClick, rightClick, marksSpeed, longPage, realPosts, sizes];
const names = process.argv.slice(2);

await requireChromium();
console.log(`\nNode ${process.version}, ${cpus().length} × ${cpus()[0].model}\n`);
// It gives the unit of the others.
await againstCyberChef();
for (const measure of [...OF_THE_CORE, ...IN_THE_BROWSER])
  if (names.length === 0 || names.includes(measure.name)) await measure();
