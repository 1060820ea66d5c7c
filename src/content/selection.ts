export interface PageSelection {
  /** Empty where there is more than a message can carry. */
  text: string;
  length: number;
  /** The same for as long as the user leaves the selection alone. */
  id: number;
  /** Where the focus is. A PDF viewer and a frame of another origin are out of reach. */
  place: 'page' | 'password' | 'out-of-reach';
}

/** The browser injects this function's source alone, so it must use nothing from outside itself. */
export function readSelection(): PageSelection {
  const MOST_SENT = 2 ** 24;
  // This global is the extension's own, not the page's.
  const scope = globalThis as { selectionId?: number };
  let place: PageSelection['place'] = document.contentType === 'application/pdf' ? 'out-of-reach' : 'page';

  const shadowRootsIn = (root: Document | ShadowRoot): ShadowRoot[] =>
    [...root.querySelectorAll('*')].flatMap(({ shadowRoot }) =>
      shadowRoot ? [shadowRoot, ...shadowRootsIn(shadowRoot)] : [],
    );

  function inShadowRoots(page: Document, selection: Selection): string {
    const [ends] = selection.getComposedRanges({ shadowRoots: shadowRootsIn(page) });
    if (!ends) return '';
    const range = page.createRange();
    range.setStart(ends.startContainer, ends.startOffset);
    range.setEnd(ends.endContainer, ends.endOffset);
    return String(range);
  }

  function textIn(page: Document): string {
    page.addEventListener('selectionchange', () => delete scope.selectionId, { once: true, capture: true });
    let focused = page.activeElement;
    while (focused?.shadowRoot?.activeElement) focused = focused.shadowRoot.activeElement;
    const { type, value, selectionStart, selectionEnd, contentDocument } = (focused ?? {}) as HTMLInputElement &
      HTMLIFrameElement;
    if (type === 'password') {
      place = 'password';
      return '';
    }
    if (contentDocument === null) place = 'out-of-reach';
    // The selection of a frame without the focus is an earlier one.
    if (contentDocument !== undefined) return contentDocument ? textIn(contentDocument) : '';
    if (selectionStart !== selectionEnd) return value.slice(selectionStart ?? 0, selectionEnd ?? 0);
    const selection = page.getSelection();
    if (!selection || selection.type === 'None') return '';
    return String(selection) || inShadowRoots(page, selection);
  }

  const text = textIn(document);
  scope.selectionId ??= Math.random();
  return { text: text.length > MOST_SENT ? '' : text, length: text.length, id: scope.selectionId, place };
}
