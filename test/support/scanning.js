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

/** The constants that a listing gives, each as a float of its size. */
export const constantsIn = (text) =>
  scan(text)
    .runs.filter(({ notation }) => notation === 'assembly constants')
    .flatMap(({ bytes, unit }) => {
      const view = new DataView(bytes.buffer, bytes.byteOffset);
      const read = (_, index) => (unit === 4 ? view.getFloat32(4 * index) : view.getFloat64(8 * index));
      return Array.from({ length: bytes.length / unit }, read);
    });
