import { formatOf } from '../model/field.js';
import { COMPARED, type Column, haveOneType, numbersOf } from '../search/column.js';
import { addLogs } from '../search/hypothesis.js';
import type { Weighed } from './proposals.js';

interface Compared {
  column: Column;
  numbers: number[];
  inFocus: number;
}

function compared(column: Column, numbers = numbersOf(column)): Compared {
  return { column, numbers, inFocus: numbers[Math.min(column.focus, COMPARED)] };
}

export function isWithin(inner: Column, outer: Column): boolean {
  const { offset, stride, count } = outer;
  return (
    haveOneType(inner, outer) &&
    inner.records.stream === outer.records.stream &&
    inner.field.scale === outer.field.scale &&
    inner.offset >= offset &&
    (inner.offset - offset) % stride === 0 &&
    (inner.count === 1 || inner.stride % stride === 0) &&
    inner.offset + (inner.count - 1) * inner.stride < offset + count * stride
  );
}

/** Whether a reading says nothing that a stronger one does not. Zeros around a value are padding to either. */
function addsNothing({ column, numbers, inFocus }: Compared, stronger: Compared): boolean {
  if (isWithin(column, stronger.column)) return true;
  if (column.count > Math.max(COMPARED, stronger.column.count) || !stronger.numbers.includes(inFocus)) return false;
  const [own, other] = [column.field, stronger.column.field];
  // Host numbers cannot tell apart what overflows or underflows them.
  if (!Number.isFinite(numbers[0]) || numbers.every((number) => number === 0))
    return own.format === other.format ? own.order === other.order || numbers[0] === 0 : formatOf(own).width <= 64;
  return numbers.every((number) => number === 0 || stronger.numbers.includes(number));
}

/**
 * Proposals that give the same values are one reading: the strongest of them, with the odds of all that have its
 * value in focus. Those that only repeat a `known` column are left out. Takes and gives them highest rank first.
 */
export function distinctReadings(proposals: Weighed[], known: Column[] = []): Weighed[] {
  const taken = known.map((column) => compared(column));
  const readings: { own: Compared; proposal: Weighed }[] = [];
  for (const proposal of proposals) {
    const next = compared(proposal.shown, proposal.shown.hint ? undefined : proposal.numbers);
    if (taken.some((one) => addsNothing(next, one))) continue;
    const same = readings.find(({ own }) => addsNothing(next, own));
    if (!same) readings.push({ own: next, proposal });
    else if (next.numbers.includes(same.own.inFocus))
      same.proposal = { ...same.proposal, rank: addLogs(same.proposal.rank, proposal.rank) };
  }
  return readings.map(({ proposal }) => proposal).sort((left, right) => right.rank - left.rank);
}
