// Registers make one value only if their numbers are neighbours.
import { holdsRegisters, type Run } from '../run.js';

/** 40001, 300017 */
export const MODBUS_REGISTER = /^[34]0\d{3,4}$/;
const NUMBER = /^(?:0x)?[\da-f]{1,8}$/i;

/** Other labels may count bytes, or be the same for all. */
function areNeighbours(left: string, right: string): boolean {
  const steps = MODBUS_REGISTER.test(left) ? [1] : [0, 1, 2];
  return [10, 16].some((radix) => {
    const [one, other] = [left, right].map((label) => Number(radix === 16 ? label.replace(/^(?:0x)?/i, '0x') : label));
    return steps.includes(Math.abs(other - one));
  });
}

/** Cuts a run at the gaps in its register numbers, unless every gap lies between pairs. */
export function cutAtGaps(run: Run): Run[] {
  const { labels, bytes, starts, ends } = run;
  if (!labels || !holdsRegisters(run) || !labels.every((label) => NUMBER.test(label))) return [run];
  const gaps = labels.flatMap((label, index) => (index > 0 && !areNeighbours(labels[index - 1], label) ? index : []));
  if (gaps.every((index) => index % 2 === 0)) return [run];
  return [0, ...gaps].map((from, index) => {
    const to = gaps[index] ?? labels.length;
    const gap = from || to;
    const text = `Registers ${labels[gap - 1]} and ${labels[gap]} are not neighbours, so they make no value together.`;
    return {
      ...run,
      bytes: bytes.subarray(2 * from, 2 * to),
      starts: starts.subarray(2 * from, 2 * to),
      ends: ends.subarray(2 * from, 2 * to),
      labels: labels.slice(from, to),
      notes: [...run.notes, { text, at: starts[2 * gap] }],
    };
  });
}
