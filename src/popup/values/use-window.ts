import type { RefObject } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';

export const ROW_HEIGHT = 22;
/** Browsers cap an element's height, so in a very long table one pixel of scrolling is several rows. */
const TALLEST = 8_000_000;

interface RowWindow {
  /** The row at the top. */
  first: number;
  /** How far the table scrolls, in pixels. */
  travel: number;
  onScroll: () => void;
  /** Scrolls a row into sight. */
  reveal: (row: number | undefined) => void;
}

/** Which `shown` of `count` rows are in sight. The row in focus is brought there. */
export function useRowWindow(
  scroller: RefObject<HTMLElement | null>,
  count: number,
  shown: number,
  focus: number | undefined,
): RowWindow {
  const [scrollTop, setScrollTop] = useState(0);
  const pixelsEach = Math.min(ROW_HEIGHT, TALLEST / count);
  // Where a pixel is several rows, the keys must still reach each one.
  const [exact, setExact] = useState<{ first: number; scrollTop: number }>();
  const scrolledTo =
    exact && Math.abs(exact.scrollTop - scrollTop) < 1 ? exact.first : Math.round(scrollTop / pixelsEach);
  const first = Math.max(0, Math.min(count - shown, scrolledTo));

  function reveal(row: number | undefined): void {
    if (row === undefined || (row >= first && row < first + shown) || !scroller.current) return;
    const top = row < first ? row : row - shown + 1;
    scroller.current.scrollTop = top * pixelsEach;
    setScrollTop(scroller.current.scrollTop);
    setExact({ first: top, scrollTop: scroller.current.scrollTop });
  }
  useLayoutEffect(() => reveal(focus), [focus]);

  return {
    first,
    travel: Math.ceil((count - shown) * pixelsEach),
    onScroll: () => setScrollTop(scroller.current?.scrollTop ?? 0),
    reveal,
  };
}
