// Marks a page: what is in view first, and the rest as it is scrolled to or loaded.
import type { Theme } from '../messages/cards.js';
import { ask, on } from './ask.js';
import { Blocks, MOST_CHARACTERS, type Passage } from './blocks.js';
import { hideCard, subjectOfCard } from './card.js';
import { followKeys, followPointer } from './mark-cards.js';
import { Marks, MOST_MARKS } from './marks.js';
import { hideMessage, showMessage } from './overlay.js';

/** The page's thread is given back after so many milliseconds. */
const SLICE_MS = 8;
/** A page that scrolls or changes all the time is looked at this often. */
const SETTLE_MS = 80;
const SCREENS_AHEAD = 2;
const BATCH = { passages: 8, characters: 4000 };

const ON = 'Point at a mark, or step with Alt+↓ and Alt+↑. Esc ends marking.';
const NOTHING =
  'Float Lens found no sure or likely float on this page. To read some bytes anyway, select them and right-click.';
const fullMessage = (limit: string): string =>
  `Float Lens stops at ${limit} on one page. Select the rest and right-click.`;

/** Unlike a timer, a message is not held back in a background tab. */
function pause(): Promise<unknown> {
  const { port1, port2 } = new MessageChannel();
  port2.postMessage(null);
  return new Promise((resolve) => {
    port1.onmessage = resolve;
  });
}

class Marking {
  readonly #marks = new Marks();
  readonly #blocks = new Blocks((element) => this.#marks.remove(element));
  readonly #theme: Theme;
  readonly #signal: AbortSignal;
  #work: Promise<void> = Promise.resolve();
  #isDue = false;
  #badge?: number;
  #hasSaidFull = false;

  constructor(theme: Theme, signal: AbortSignal) {
    this.#theme = theme;
    this.#signal = signal;
    const changes = new MutationObserver((records) => {
      for (const { target } of records) this.#blocks.touch(target);
      if (records.some(({ target }) => target !== document.documentElement)) this.#lookSoon();
    });
    changes.observe(document.documentElement, { childList: true, characterData: true, subtree: true });
    for (const type of ['scroll', 'resize', 'click'] as const) on(type, signal, () => this.#lookSoon());
    followPointer(this.#marks, theme, signal);
    followKeys(this.#marks, theme, signal, () => this.#inTurn(() => this.#findOneMore()));
    signal.addEventListener('abort', () => {
      changes.disconnect();
      if (this.#marks.has(subjectOfCard())) hideCard();
      this.#marks.clear();
    });
  }

  /** Unasked, it says nothing, and looks no further than the view. */
  start(isAsked: boolean): Promise<void> {
    return this.#inTurn(async () => {
      await this.#lookAround();
      if (isAsked && this.#marks.count === 0) await this.#findOneMore();
      if (isAsked && !this.#limit() && !this.#signal.aborted)
        showMessage(this.#theme, this.#marks.count > 0 ? ON : NOTHING);
    });
  }

  #limit(): string | undefined {
    if (this.#marks.count >= MOST_MARKS) return `${MOST_MARKS.toLocaleString('en')} marks`;
    return this.#blocks.isFull ? `${MOST_CHARACTERS.toLocaleString('en')} characters` : undefined;
  }

  #inTurn(task: () => Promise<void>): Promise<void> {
    this.#work = this.#work
      .then(task)
      .then(() => this.#report())
      .catch(({ message }: Error) => void (this.#signal.aborted || showMessage(this.#theme, message)));
    return this.#work;
  }

  #report(): void {
    if (this.#signal.aborted) return;
    const { count } = this.#marks;
    if (count !== this.#badge) void ask('countMarks', { count });
    this.#badge = count;
    const limit = this.#limit();
    if (limit && !this.#hasSaidFull) showMessage(this.#theme, fullMessage(limit));
    this.#hasSaidFull ||= Boolean(limit);
  }

  #lookSoon(): void {
    if (this.#isDue) return;
    this.#isDue = true;
    setTimeout(() => {
      void this.#inTurn(() => {
        this.#isDue = false;
        this.#marks.remove();
        return this.#lookAround();
      });
    }, SETTLE_MS);
  }

  async #lookAround(): Promise<void> {
    await this.#look(0);
    await this.#look(SCREENS_AHEAD * innerHeight, () => this.#isDue);
  }

  #findOneMore(): Promise<void> {
    const { count } = this.#marks;
    return this.#look(Infinity, () => this.#marks.count > count);
  }

  async #mark(passages: Passage[]): Promise<void> {
    if (passages.length === 0) return;
    const found = await ask('findMarks', { blocks: passages.map(({ text, start, end }) => ({ text, start, end })) });
    if (this.#signal.aborted) return;
    for (const [index, passage] of passages.entries()) this.#marks.add(passage, found[index]);
    this.#report();
  }

  async #look(reach: number, isEnough = (): boolean => false): Promise<void> {
    const batch: Passage[] = [];
    let since = performance.now();
    for (const passage of this.#blocks.near(reach)) {
      if (passage) batch.push(passage);
      // The first mark does not wait for a batch.
      const isReady =
        passage &&
        (this.#marks.count === 0 ||
          batch.length >= BATCH.passages ||
          batch.reduce((sum, { text }) => sum + text.length, 0) >= BATCH.characters);
      if (!isReady && performance.now() - since < SLICE_MS) continue;
      await (isReady ? this.#mark(batch.splice(0)) : pause());
      if (this.#signal.aborted) return;
      if (this.#marks.count >= MOST_MARKS || (isReady && isEnough())) break;
      since = performance.now();
    }
    await this.#mark(batch);
  }
}

let running: AbortController | undefined;

export function stopMarks(): void {
  if (!running) return;
  running.abort();
  running = undefined;
  hideMessage();
  ask('countMarks', { count: null }).catch(() => undefined);
}

/** Unasked, the worker has it go on only where the user has made marking automatic. */
export async function startMarks(isAsked: boolean): Promise<void> {
  const mine = new AbortController();
  if (isAsked) running = mine;
  const reply = await ask('startMarks', { isAutomatic: !isAsked });
  if (!reply || (isAsked ? running !== mine : running)) return;
  running = mine;
  on('keydown', mine.signal, ({ key }) => key === 'Escape' && stopMarks());
  await new Marking(reply.theme, mine.signal).start(isAsked);
}

export const toggleMarks = (): void => (running ? stopMarks() : void startMarks(true));
