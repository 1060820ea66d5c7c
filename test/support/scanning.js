import { scan } from '../../src/core/scan/scan.js';
import { hex } from './bytes.js';

/** Below this weight, a way to scan a text has to be rescued by its value. */
const SERIOUS = 0.01;

/** The bytes of each serious way to scan a text, as hex. */
export const waysToScan = (text) =>
  scan(text)
    .runs.filter(({ weight }) => weight >= SERIOUS)
    .map(({ bytes }) => hex(bytes));

export const runWith = (text, digits) => scan(text).runs.find(({ bytes }) => hex(bytes) === digits);
