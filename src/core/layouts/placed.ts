// A layout that the user has given, with the records that it is for: plain data that can be sent, undone and stored.
import type { Layout } from '../model/layout.js';
import type { Run } from '../scan/run.js';
import type { Records } from '../search/column.js';
import type { Pinned } from '../search/question.js';

/** Its name is that of the saved layout that it comes from. */
export interface PlacedLayout extends Layout {
  /** Its run: which of those in this notation. Typing changes what other notations find. */
  notation: string;
  run: number;
  /** The key of its stream. */
  stream: string;
  start: number;
  /** Absent where the records run to the end, so that they also cover what is typed after them. */
  end?: number;
}

const inNotation = (runs: Run[], notation: string): Run[] => runs.filter((run) => run.notation === notation);

export const pinnedBy = (layouts: PlacedLayout[], runs: Run[]): Pinned[] =>
  layouts.flatMap((layout) => {
    const run = inNotation(runs, layout.notation)[layout.run];
    return run ? { ...layout, run } : [];
  });

/** These records, with nothing set in them yet. */
export function blankLayout({ stream, start, end, length }: Records, runs: Run[]): PlacedLayout {
  const { run, key, bytes } = stream;
  const { notation } = run;
  const index = inNotation(runs, notation).indexOf(run);
  return { notation, run: index, stream: key, start, ...(end < bytes.length && { end }), length, fields: [] };
}

/** Whether two layouts speak of some of the same bytes. */
export const collide = (left: PlacedLayout, right: PlacedLayout): boolean =>
  (['notation', 'run', 'stream'] as const).every((key) => left[key] === right[key]) &&
  left.start < (right.end ?? Infinity) &&
  right.start < (left.end ?? Infinity);

export const replacing = (layouts: PlacedLayout[], layout: PlacedLayout): PlacedLayout[] => [
  ...layouts.filter((other) => !collide(other, layout)),
  layout,
];
