// Brings up a mark's card, by pointer or by keyboard.
import type { Theme } from '../messages/cards.js';
import { on } from './ask.js';
import { isUnread } from './block-text.js';
import { hideCard, isInCard, placeCard, type Subject, showCard, subjectOfCard } from './card.js';
import type { Marks } from './marks.js';

/** Time for the pointer to get from a mark to its card, perhaps across another mark. */
const GRACE_MS = { leaving: 300, crossing: 60 };

export function followPointer(marks: Marks, theme: Theme, signal: AbortSignal): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let pointed: Subject | undefined;
  signal.addEventListener('abort', () => clearTimeout(timer));

  on('mousemove', signal, ({ clientX, clientY, target, buttons }) => {
    const found = isInCard(target) || buttons ? undefined : marks.at(clientX, clientY);
    const subject = isInCard(target) ? subjectOfCard() : found?.mark;
    if (subject === pointed) return;
    pointed = subject;
    clearTimeout(timer);
    const shown = subjectOfCard();
    if (subject === shown || (shown && !marks.has(shown))) return;
    const show = (): void => (found ? showCard(found.mark, theme, found) : hideCard());
    if (shown) timer = setTimeout(show, found ? GRACE_MS.crossing : GRACE_MS.leaving);
    else show();
  });
  on('scroll', signal, () => {
    if (!marks.has(subjectOfCard())) return;
    pointed = undefined;
    if (isInCard(document.activeElement)) placeCard();
    else hideCard();
  });
}

function scrollTo(range: Range): void {
  const isInView = (): boolean =>
    range.getBoundingClientRect().top >= 0 && range.getBoundingClientRect().bottom <= innerHeight;
  // Its own box may scroll, and may be taller than the window.
  for (let box = range.startContainer.parentElement; box && box !== document.documentElement; box = box.parentElement) {
    if (box.scrollHeight <= box.clientHeight) continue;
    const [mark, own] = [range.getBoundingClientRect(), box.getBoundingClientRect()];
    if (mark.top < own.top || mark.bottom > own.bottom)
      box.scrollBy({ top: mark.top - own.top - own.height / 3, behavior: 'instant' });
  }
  if (!isInView()) scrollBy({ top: range.getBoundingClientRect().top - innerHeight / 3, behavior: 'instant' });
}

/** `findMore` looks beyond the part of the page that has been read. */
export function followKeys(marks: Marks, theme: Theme, signal: AbortSignal, findMore: () => Promise<void>): void {
  async function step(by: number): Promise<void> {
    const from = subjectOfCard();
    if (from === marks.inOrder().at(by > 0 ? -1 : 0)) await findMore();
    const all = marks.inOrder();
    if (all.length === 0 || signal.aborted) return;
    const firstInView = Math.max(
      0,
      all.findIndex(({ range }) => range.getBoundingClientRect().bottom > 0),
    );
    const index = from && marks.has(from) ? (all.indexOf(from) + by + all.length) % all.length : firstInView;
    scrollTo(all[index].range);
    showCard(all[index], theme, { position: `mark ${index + 1} of ${all.length}` });
  }

  on('keydown', signal, (event) => {
    const { key, altKey, target } = event;
    const isTyping = target instanceof Element && isUnread(target) && target.localName !== 'button';
    if (!/^Arrow(?:Up|Down)$/.test(key) || !(altKey || isInCard(target)) || isTyping) return;
    event.preventDefault();
    event.stopPropagation();
    void step(key === 'ArrowDown' ? 1 : -1);
  });
}
