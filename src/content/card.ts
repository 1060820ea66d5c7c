// The one card of a page: for a mark, or for a selection.
import type { Card, Theme } from '../messages/cards.js';
import { ask } from './ask.js';
import { element, type Overlay, showOverlay } from './overlay.js';

const GAP = 4;
const BUTTON = 'padding:4px 10px;border:0;border-radius:5px;font:600 12px/1.4 system-ui,sans-serif;cursor:pointer;';
const PRIMARY = 'background:light-dark(#1759c4,#8ab8ff);color:light-dark(#fff,#0c1a30)';
const PLAIN = 'background:light-dark(#e9edf1,#333b45);color:inherit';

/** A card, the bytes that it is about, and the text that Open reads. */
export interface Subject {
  card: Card;
  range: Range;
  text: string;
}

let shown: (Overlay & { subject: Subject; earlierFocus?: Element | null }) | undefined;

export const subjectOfCard = (): Subject | undefined => shown?.subject;
export const isInCard = (target: EventTarget | null): boolean => shown !== undefined && target === shown.host;

export function hideCard(): void {
  if (isInCard(document.activeElement)) (shown?.earlierFocus as HTMLElement | null)?.focus?.({ preventScroll: true });
  shown?.host.remove();
  shown = undefined;
}

function button(text: string, look: string, act: (button: HTMLElement) => unknown): HTMLElement {
  const made = element('button', text, BUTTON + look);
  made.onclick = ({ isTrusted }) => isTrusted && act(made);
  return made;
}

/** `navigator.clipboard` is missing on http pages, so this goes through a copy event. */
function copy(value: string): boolean {
  const fill = (event: ClipboardEvent): void => {
    event.clipboardData?.setData('text/plain', value);
    event.preventDefault();
    event.stopImmediatePropagation();
  };
  addEventListener('copy', fill, true);
  const isCopied = document.execCommand('copy');
  removeEventListener('copy', fill, true);
  return isCopied;
}

/** Below the bytes, above them or beside them. Where they fill the window, it keeps clear of the line that is pointed at. */
export function placeCard(line?: DOMRect): void {
  if (!shown) return;
  const { offsetWidth: width, offsetHeight: height, style } = shown.box;
  const room = { width: visualViewport?.width ?? innerWidth, height: visualViewport?.height ?? innerHeight };
  const bytes = shown.subject.range.getBoundingClientRect();
  const within = (at: number, size: number, limit: number): number => Math.max(GAP, Math.min(at, limit - size - GAP));
  const around = ({ left, top, right, bottom }: DOMRect): number[][] => [
    [within((line ?? bytes).left, width, room.width), bottom + GAP],
    [within((line ?? bytes).left, width, room.width), top - GAP - height],
    [right + GAP, within((line ?? bytes).top, height, room.height)],
    [left - GAP - width, within((line ?? bytes).top, height, room.height)],
  ];
  const places = [...around(bytes), ...around(line ?? bytes)];
  const [left, top] = places.find(
    ([x, y]) => x >= 0 && y >= 0 && x + width <= room.width && y + height <= room.height,
  ) ?? [GAP, GAP];
  style.left = `${left}px`;
  style.top = `${top}px`;
}

/** With a `position` among the marks, the card was reached by keyboard, and takes the focus. */
export function showCard(
  subject: Subject,
  theme: Theme,
  { line, position }: { line?: DOMRect; position?: string } = {},
): void {
  hideCard();
  const { card, text } = subject;
  const values = `${card.shown.join(', ')}${card.values.length > card.shown.length ? ', …' : ''}`;
  const words = element('div', '', 'flex:1 1 auto;display:grid');
  words.append(
    element('b', values, 'font:600 15px/1.4 Menlo,Consolas,monospace'),
    element('span', position ? `${card.name} · ${position}` : card.name, 'color:light-dark(#56616f,#a3aebb)'),
  );
  const copier = button('Copy', PRIMARY, (self) =>
    self.replaceChildren(copy(card.values.join('\n')) ? 'Copied' : 'Not copied'),
  );
  const buttons = element('div', '', 'display:flex;gap:6px');
  buttons.append(
    copier,
    button('Open', PLAIN, () => ask('openCard', { text, choice: card.choice })),
  );
  shown = { ...showOverlay(theme, [words, buttons]), subject, earlierFocus: document.activeElement };
  // A click must not clear the selection that the card is about.
  shown.box.onmousedown = (event) => event.preventDefault();
  placeCard(line);
  if (!position) return;
  copier.ariaDescription = `${values}, ${card.name}, ${position}`;
  copier.focus({ preventScroll: true });
}
