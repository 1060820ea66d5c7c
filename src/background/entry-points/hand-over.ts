import browser from 'webextension-polyfill';
import type { HandOver } from '../../messages/opening.js';
import { decodeView } from '../../replies/views/decode-view.js';
import { readLayouts } from '../storage/layouts.js';

const POPUP = 'popup';
/** If the popup has not come for its selection by then, a later one must not get it. */
const POPUP_WAIT_MS = 10_000;
const VIEW_WAIT_MS = 60_000;
/** A longer text may take long enough to need the view's progress bar. */
const ANSWERED_AT_ONCE = 2000;
const WINDOW_SIZE = { width: 640, height: 680 };

/** In memory, since a selection may be too large for storage, or private. Each is taken once. */
const waiting = new Map<string, Promise<HandOver>>();

function leave(id: string, handOver: Promise<HandOver>, lifetime: number): void {
  waiting.set(id, handOver);
  setTimeout(() => waiting.get(id) === handOver && waiting.delete(id), lifetime);
}

/** What was left for the view with this id, or for the popup. */
export function take(id = POPUP): Promise<HandOver> | undefined {
  const handOver = waiting.get(id);
  waiting.delete(id);
  return handOver;
}

function addressFor(view: 'tab' | 'window', handOver: Promise<HandOver>): string {
  const id = crypto.randomUUID();
  leave(id, handOver, VIEW_WAIT_MS);
  return browser.runtime.getURL(`src/popup/index.html?view=${view}&from=${id}`);
}

export async function withAnswer(selected: Promise<HandOver>): Promise<HandOver> {
  const [handOver, saved] = await Promise.all([selected, readLayouts().catch(() => undefined)]);
  const { tab, task, input, expect, fixed, choice, layouts } = handOver.draft;
  if (!saved || tab !== 'decode' || task === 'rule' || !input.text.trim() || input.text.length > ANSWERED_AT_ONCE)
    return handOver;
  try {
    const query = { id: crypto.randomUUID(), input, expect, fixed, choice, layouts };
    return { ...handOver, decoded: decodeView({ query, mayBeRule: task === null, saved }) };
  } catch {
    // The view will ask the same, and show the fault.
    return handOver;
  }
}

/** Firefox opens the popup only during the user's gesture, so this must be called before any `await`. */
export function openPopup(selected: Promise<HandOver>): void {
  const handOver = withAnswer(selected);
  leave(POPUP, handOver, POPUP_WAIT_MS);
  browser.action.openPopup().catch(async () => {
    if (waiting.get(POPUP) !== handOver) return;
    waiting.delete(POPUP);
    await browser.windows.create({ type: 'popup', url: addressFor('window', handOver), ...WINDOW_SIZE });
  });
}

/** Always a new one: the page that the user is reading stays, and an incognito tab cannot load an extension's page. */
export async function openTab(handOver: HandOver, isActive = true): Promise<void> {
  await browser.tabs.create({ url: addressFor('tab', Promise.resolve(handOver)), active: isActive });
}
