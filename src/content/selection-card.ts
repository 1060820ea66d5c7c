// Shows a card beside a selection. The worker answers only on sites that the user has allowed.
import { ask, on } from './ask.js';
import { hideCard, isInCard, type Subject, showCard, subjectOfCard } from './card.js';

const LONGEST_SELECTION = 200;

export function followSelection(signal: AbortSignal): void {
  let turn = 0;
  let own: Subject | undefined;

  function hide(): void {
    turn++;
    if (own && subjectOfCard() === own) hideCard();
  }

  async function show(): Promise<void> {
    hide();
    const mine = turn;
    const selection = getSelection();
    const text = String(selection);
    if (!selection?.rangeCount || !text || text.length > LONGEST_SELECTION) return;
    const range = selection.getRangeAt(0).cloneRange();
    // A selection in an input, a password among them, has no box.
    if (!range.getBoundingClientRect().width) return;
    const reply = await ask('selectionCard', { text }).catch(() => null);
    if (mine !== turn || !reply) return;
    own = { card: reply.card, range, text };
    showCard(own, reply.theme);
  }

  // The selection settles only after the event.
  on('mouseup', signal, ({ target, button }) => isInCard(target) || button || setTimeout(show));
  on('keyup', signal, ({ key, target }) => /^(?:Shift|Control|Meta)$/.test(key) && !isInCard(target) && show());
  on('keydown', signal, ({ key }) => key === 'Escape' && hide());
  on('mousedown', signal, ({ target }) => isInCard(target) || hide());
  on('scroll', signal, hide);
  on('input', signal, hide);
  signal.addEventListener('abort', hide);
}
