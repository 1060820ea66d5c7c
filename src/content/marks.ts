// The marks of a page, as one CSS highlight, which changes none of its nodes.
import { HIGHLIGHT, type Marked } from '../messages/cards.js';
import { piecesOf, rangeOf } from './block-text.js';
import type { Passage } from './blocks.js';
import type { Subject } from './card.js';

export const MOST_MARKS = 5000;

type Mark = Subject & { element: Element };

export class Marks {
  /** Firefox does not let a content script iterate a highlight. */
  readonly #all = new Set<Mark>();
  readonly #ofNode = new WeakMap<Node, Mark[]>();
  readonly #highlight = new Highlight();

  constructor() {
    CSS.highlights.set(HIGHLIGHT, this.#highlight);
  }

  get count(): number {
    return this.#all.size;
  }

  has(subject: Subject | undefined): boolean {
    return this.#all.has(subject as Mark);
  }

  add({ element, block, from, text, start }: Passage, found: Marked[]): void {
    for (const { card, ...span } of found.slice(0, MOST_MARKS - this.count)) {
      const ends = [from + span.start - start, from + span.end - start] as const;
      const range = rangeOf(block, ...ends);
      if (!range) continue;
      const mark = { card, range, text, element };
      this.#all.add(mark);
      this.#highlight.add(range);
      for (const { node } of piecesOf(block, ...ends))
        this.#ofNode.set(node, [...(this.#ofNode.get(node) ?? []), mark]);
    }
  }

  /** Those of a block, or else those whose text has left the page. */
  remove(element?: Element): void {
    for (const mark of this.#all) {
      if (element ? mark.element !== element : !mark.range.collapsed) continue;
      this.#all.delete(mark);
      this.#highlight.delete(mark.range);
    }
  }

  clear(): void {
    CSS.highlights.delete(HIGHLIGHT);
  }

  /** The mark under a point of the window, and the box of its line there. */
  at(x: number, y: number): { mark: Subject; line: DOMRect } | undefined {
    const caret = document.caretPositionFromPoint(x, y);
    for (const mark of (caret && this.#ofNode.get(caret.offsetNode)) ?? []) {
      if (!caret || !this.#all.has(mark) || !mark.range.isPointInRange(caret.offsetNode, caret.offset)) continue;
      const line = [...mark.range.getClientRects()].find(
        (box) => x >= box.left && x <= box.right && y >= box.top && y <= box.bottom,
      );
      if (line) return { mark, line };
    }
    return undefined;
  }

  inOrder(): Subject[] {
    return [...this.#all].sort((left, right) => left.range.compareBoundaryPoints(Range.START_TO_START, right.range));
  }
}
