import type { VNode } from 'preact';

interface Props {
  /** Null leaves a gap. */
  numbers: (number | null)[];
  /** Where each number stands, if not evenly. */
  indices?: number[];
  /** The index to point at. */
  focus?: number;
}

/** A curve that fills whatever box it is given. */
export function Sparkline({ numbers, indices = [...numbers.keys()], focus }: Props): VNode {
  // Halved, so that the range of the largest doubles does not overflow.
  const halves = numbers.flatMap((number) => (number === null ? [] : number / 2));
  const [low, high] = [Math.min(...halves), Math.max(...halves)];
  const across = (index: number): string => Math.min(100, (100 * index) / (indices.at(-1) || 1)).toFixed(2);
  const down = (number: number): string => (high > low ? 100 * ((high - number / 2) / (high - low)) : 50).toFixed(1);
  const path = numbers.map((number, at) => {
    if (number === null) return '';
    return `${at === 0 || numbers[at - 1] === null ? 'M' : 'L'}${across(indices[at])} ${down(number)}h0`;
  });
  return (
    <svg class="sparkline" viewBox="0 0 100 100" preserveAspectRatio="none" aria-hidden="true">
      {focus !== undefined && <path class="cursor" d={`M${across(focus)} 0v100`} />}
      <path d={path.join('')} />
    </svg>
  );
}
