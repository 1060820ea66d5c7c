// The text of one block as a person sees it, with the way back from each character to its node.

/** So much of a node's text, from `from` on, stands at `at` in the block's. */
interface Piece {
  node: Text;
  from: number;
  at: number;
  length: number;
}

export interface BlockText {
  text: string;
  pieces: Piece[];
  /** The blocks within it, which are read on their own. */
  nested: Element[];
}

const UNREAD = /^(?:script|style|noscript|template|textarea|input|select|button|svg|math|iframe|canvas|video|object)$/;
/** A table with these in it lays out the page, and holds no data itself. */
const IN_LAYOUT = 'table, pre, p, blockquote, br';
const COLLAPSED = /[ \t\r\n]{2,}|[\t\r\n]/g;

export const isUnread = (element: Element): boolean =>
  UNREAD.test(element.localName) || (element as HTMLElement).isContentEditable || element.role === 'textbox';

/** Code and tables are read whole, whatever elements their lines are made of. */
export function isWhole(element: Element): boolean {
  if (element.matches('pre, code')) return true;
  const isCode = element !== document.body && /mono|courier|consolas/i.test(getComputedStyle(element).fontFamily);
  return (isCode || element.localName === 'table') && !element.querySelector(isCode ? 'table, pre, p' : IN_LAYOUT);
}

/** What stands between an element and the text around it. */
function separatorOf(element: Element, style: CSSStyleDeclaration, parent: CSSStyleDeclaration): string {
  if (element.localName === 'br') return '\n';
  if (style.display === 'table-cell') return '\t';
  if (/^(?:inline|contents)$/.test(style.display)) return style.marginInline === '0px' ? '' : ' ';
  const isInRow = parent.display.includes('flex') && parent.flexDirection === 'row';
  const isLeaf = element.childElementCount === 0 && !element.matches('pre');
  return (isInRow || style.display.startsWith('inline')) && isLeaf ? ' ' : '\n';
}

/** Yields at each node, so that the page's thread can be given back. */
export function* readBlock(root: Element, mostCharacters: number): Generator<undefined, BlockText> {
  const block: BlockText = { text: '', pieces: [], nested: [] };
  const takesAll = isWhole(root);
  let last = '\n';

  function write(text: string): void {
    block.text += text;
    last = text.at(-1) ?? last;
  }
  function separate(separator: string): void {
    if (last !== '\n' && last !== separator) write(separator);
  }
  function take(node: Text, from: number, text: string): void {
    if (text) block.pieces.push({ node, from, at: block.text.length, length: text.length });
    write(text);
  }
  function readText(node: Text, keepsSpace: boolean): void {
    const data = node.data.slice(0, Math.max(0, mostCharacters - block.text.length));
    let from = 0;
    for (const { index, 0: space } of keepsSpace ? [] : data.matchAll(COLLAPSED)) {
      take(node, from, data.slice(from, index));
      separate(' ');
      from = index + space.length;
    }
    take(node, from, data.slice(from));
  }
  function* readChildren(parent: Element, own: CSSStyleDeclaration): Generator<undefined> {
    const isSeen = own.visibility === 'visible' && (!takesAll || own.userSelect !== 'none');
    const keepsSpace = own.whiteSpaceCollapse !== 'collapse';
    for (let node = parent.firstChild; node; node = node.nextSibling) {
      yield;
      if (node.nodeType === Node.TEXT_NODE && isSeen) readText(node as Text, keepsSpace);
      if (node.nodeType !== Node.ELEMENT_NODE) continue;
      const child = node as Element;
      if (isUnread(child)) {
        separate('\n');
        continue;
      }
      const style = getComputedStyle(child);
      const isHidden = style.display === 'none';
      const separator = separatorOf(child, style, own);
      // A hidden one may be a spoiler that is opened later.
      const isNested = isHidden || (!takesAll && /[\n\t]/.test(separator) && child.localName !== 'br');
      if (!isHidden) separate(isNested ? '\n' : separator);
      if (isNested) block.nested.push(child);
      else {
        yield* readChildren(child, style);
        if (separator !== '\t') separate(separator);
      }
    }
  }

  yield* readChildren(root, getComputedStyle(root));
  return block;
}

/** The pieces that hold the characters from `start` to `end`. */
export function piecesOf({ pieces }: BlockText, start: number, end: number): Piece[] {
  let first = 0;
  for (let high = pieces.length; first < high; ) {
    const middle = (first + high) >>> 1;
    if (pieces[middle].at + pieces[middle].length > start) high = middle;
    else first = middle + 1;
  }
  let stop = first;
  while (pieces[stop]?.at < end) stop++;
  return pieces.slice(first, stop);
}

/** Nothing, if the page has changed the text since it was read. */
export function rangeOf(block: BlockText, start: number, end: number): Range | undefined {
  const pieces = piecesOf(block, start, end);
  const isKept = ({ node, from, at, length }: Piece): boolean => {
    const [skipped, stop] = [Math.max(0, start - at), Math.min(length, end - at)];
    return (
      node.isConnected &&
      node.substringData(Math.min(node.length, from + skipped), stop - skipped) ===
        block.text.slice(at + skipped, at + stop)
    );
  };
  if (pieces.length === 0 || !pieces.every(isKept)) return undefined;
  const [first, last] = [pieces[0], pieces[pieces.length - 1]];
  const range = document.createRange();
  range.setStart(first.node, first.from + Math.max(0, start - first.at));
  range.setEnd(last.node, last.from + Math.min(last.length, end - last.at));
  return range;
}
