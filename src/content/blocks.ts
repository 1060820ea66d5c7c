// Finds the blocks of a page that are in view or near it, each once, with the words around them.
import { type BlockText, isUnread, isWhole, readBlock } from './block-text.js';

/** A block, or part of a very long one. */
export interface Passage {
  element: Element;
  block: BlockText;
  /** Where it starts in the block's text. */
  from: number;
  /** With the words around it. Its own characters are those from `start` to `end`. */
  text: string;
  start: number;
  end: number;
}

interface Known {
  block: BlockText;
  /** Where each passage starts, and the last ends. */
  cuts: number[];
  sent: Set<number>;
  /** The page has changed something within it. */
  isStale: boolean;
}

export const MOST_CHARACTERS = 4_000_000;
const LONGEST_PASSAGE = 6000;
const CONTEXT = { characters: 300, levels: 3 };
const MAY_HOLD_BYTES = /\d|\w{6}=/;
const HAS_WORDS = /\p{L}{3}\s\p{L}{2,20}\s\p{L}{3}/u;
/** Words beyond one of these belong to another post. */
const POST = 'body, main, article, section, li, td, blockquote';

/** The prose on one side of a block, within its post. */
function wordsBeside(element: Element, side: 'previousSibling' | 'nextSibling'): string {
  let level = element;
  for (
    let count = 0;
    count < CONTEXT.levels && !level.matches(POST) && level.parentElement !== document.body;
    count++
  ) {
    let node = level[side];
    while (
      node &&
      (node.nodeName === 'BR' ||
        node.nodeType === Node.COMMENT_NODE ||
        (node.nodeType === Node.TEXT_NODE && !/\S/.test(node.nodeValue ?? '')))
    )
      node = node[side];
    const isProse = node?.nodeType === Node.TEXT_NODE || (node?.nodeName === 'P' && !isUnread(node as Element));
    if (node && !isProse) return '';
    const text = node?.textContent?.replace(/\s+/g, ' ').trim() ?? '';
    if (text.length > CONTEXT.characters)
      return side === 'nextSibling'
        ? text.slice(0, CONTEXT.characters).replace(/\S*$/, '')
        : text.slice(-CONTEXT.characters).replace(/^\S*/, '');
    if (HAS_WORDS.test(text) || !level.parentElement) return text;
    level = level.parentElement;
  }
  return '';
}

/** At line ends where there are any, so that no value is cut in two. */
function cutsOf(text: string): number[] {
  const cuts = [0];
  for (let from = 0; text.length - from > LONGEST_PASSAGE; ) {
    const next = text.slice(from, from + LONGEST_PASSAGE);
    const lineEnd = next.lastIndexOf('\n');
    from += (lineEnd > 0 ? lineEnd : next.lastIndexOf(' ')) + 1 || LONGEST_PASSAGE;
    cuts.push(from);
  }
  return [...cuts, text.length];
}

export class Blocks {
  readonly #known = new WeakMap<Element, Known>();
  readonly #onChange: (element: Element) => void;
  #characters = 0;

  /** `onChange` is told of a block that no longer has the text that was read. */
  constructor(onChange: (element: Element) => void) {
    this.#onChange = onChange;
  }

  get isFull(): boolean {
    return this.#characters >= MOST_CHARACTERS;
  }

  /** Has the block around a node read again. */
  touch(node: Node): void {
    for (let at: Node | null = node; at; at = at.parentNode) {
      const known = this.#known.get(at as Element);
      if (!known) continue;
      known.isStale = true;
      return;
    }
  }

  *#read(element: Element): Generator<undefined, Known> {
    const earlier = this.#known.get(element);
    if (earlier && !earlier.isStale) return earlier;
    if (earlier) earlier.isStale = false;
    const before = earlier?.block.text.length ?? 0;
    const block = yield* readBlock(element, MOST_CHARACTERS - this.#characters + before);
    this.#characters += block.text.length - before;
    const isSame =
      block.text === earlier?.block.text &&
      block.pieces.every(({ node }, at) => node === earlier.block.pieces[at]?.node);
    if (earlier && !isSame) this.#onChange(element);
    const known = {
      block,
      cuts: cutsOf(block.text),
      sent: isSame ? earlier.sent : new Set<number>(),
      isStale: earlier?.isStale ?? false,
    };
    this.#known.set(element, known);
    return known;
  }

  /** The passages not yet given that lie within so many pixels of the window. Between them it yields nothing, as a chance to pause. */
  *near(reach: number, element: Element = document.body): Generator<Passage | undefined> {
    yield;
    if (!element || isUnread(element)) return;
    const box = element.getBoundingClientRect();
    if (box.height === 0 && !element.checkVisibility()) return;
    // Its content may overflow it, or be scrolled within it.
    const top = box.top - element.scrollTop;
    const height = Math.max(box.height, element.scrollHeight);
    const isNear = (from: number, to: number): boolean =>
      top + from * height < innerHeight + reach && top + to * height > -reach;
    if (height > 0 && !isNear(0, 1) && element !== document.body) return;

    const { block, cuts, sent } = yield* this.#read(element);
    for (const [index, from] of cuts.slice(0, -1).entries()) {
      const to = cuts[index + 1];
      // Lines differ in length, so where a passage stands is known only roughly.
      const [upper, lower] = [cuts[Math.max(0, index - 1)], cuts[index + 2] ?? to].map((at) => at / block.text.length);
      if (sent.has(from) || !isNear(upper, lower)) continue;
      sent.add(from);
      const own = block.text.slice(from, to);
      if (!MAY_HOLD_BYTES.test(own)) continue;
      const needsWords = isWhole(element) || !HAS_WORDS.test(own);
      const before = needsWords && from === 0 ? wordsBeside(element, 'previousSibling') : '';
      const after = needsWords && to === block.text.length ? wordsBeside(element, 'nextSibling') : '';
      const start = before ? before.length + 2 : 0;
      yield {
        element,
        block,
        from,
        text: [before, own, after].filter(Boolean).join('\n\n'),
        start,
        end: start + own.length,
      };
    }
    for (const child of block.nested) yield* this.near(reach, child);
  }
}
