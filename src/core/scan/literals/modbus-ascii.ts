import { linesOf } from '../lines.js';
import { type Claim, RunBuilder } from '../run.js';

export const MODBUS_ASCII = 'Modbus ASCII';

const BYTE = '[\\da-f]{2}';
/** A colon that follows no key, as that of `"time":1603000000` does. */
const COLON = /:(?<=(?:^|[\s>[(]|(?:^|[\s=(])["']):)/.source;
/** From the function on. A counted message is checked against its count later. */
const FIXED = `(?:0[1-6]|0f|10)(?:${BYTE}){4}|16(?:${BYTE}){6}|(?:8[1-6f]|9[067])0[\\dab]`;
const COUNTED = `(?:0[1-4]|17|(?:0f|10)(?:${BYTE}){4}|17(?:${BYTE}){8})(${BYTE})((?:${BYTE}){1,250})`;
/** `:1103006B00037E`: the unit, a message and the LRC. */
const FRAME = new RegExp(`${COLON}${BYTE}(?:${FIXED}|${COUNTED})${BYTE}(?!\\w|[.:-]\\w)`, 'gi');

/** A line's end, a time and a label stand between the frames of a log. More than that may be other data. */
const LONGEST_GAP = 60;
const isSameLog = (gap: string): boolean => gap.length <= LONGEST_GAP && gap.split('\n').length <= 2;

/** The digits of a Modbus ASCII frame are hex, even where none is a letter. All the frames are the lines of one run. */
export function findModbusAscii(text: string): Claim[] {
  const claims: Claim[] = [];
  const builder = new RunBuilder();
  const offsets: number[] = [];
  for (const { 0: frame, 1: count, 2: data, index } of text.matchAll(FRAME)) {
    if (count && 2 * Number.parseInt(count, 16) !== data.length) continue;
    const end = index + frame.length;
    offsets.push(builder.length);
    builder.addDigits(text, { start: index + 1, end }, 4);
    const last = claims.at(-1);
    if (last && isSameLog(text.slice(last.end, index))) last.end = end;
    else claims.push({ start: index, end, runs: [] });
  }
  if (claims.length === 0) return [];
  const run = builder.build({ notation: MODBUS_ASCII, writing: 'digits' });
  if (offsets.length > 1) run.lines = linesOf(text, run, offsets);
  claims[0].runs = [run];
  return claims;
}
