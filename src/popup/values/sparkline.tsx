import type { VNode } from 'preact';
import type { Range } from './chunks.js';

interface Props {
  /** Null leaves a gap. */
  numbers: (number | null)[];
  /** Where each number stands, if not evenly. */
  indices?: number[];
  /** The index to point at. */
  focus?: number;
  /** The indices and the numbers at the edges, if not those of the curve itself. */
  across?: Range;
  down?: Range;
}

/** A curve that fills whatever box it is given. */
export function Sparkline({ numbers, indices = [...numbers.keys()], focus = -1, across, down }: Props): VNode {
  const finite = numbers.filter((number) => number !== null);
  const [first, last] = across ?? [0, indices.at(-1) || 1];
  const [low, high] = down ?? [Math.min(...finite), Math.max(...finite)];
  const x = (index: number): string => ((100 * (index - first)) / (last - first)).toFixed(2);
  // Halved, so that the range of the largest doubles does not overflow.
  const y = (number: number): string =>
    (high > low ? 100 * ((high / 2 - number / 2) / (high / 2 - low / 2)) : 50).toFixed(2);
  const path = numbers.map((number, at) =>
    number === null ? '' : `${at === 0 || numbers[at - 1] === null ? 'M' : 'L'}${x(indices[at])} ${y(number)}h0`,
  );
  return (
    <svg class="sparkline" viewBox="0 0 100 100" preserveAspectRatio="none" aria-hidden="true">
      {focus >= first && focus <= last && <path class="cursor" d={`M${x(focus)} 0v100`} />}
      <path d={path.join('')} />
    </svg>
  );
}
