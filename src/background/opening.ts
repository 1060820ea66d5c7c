import browser, { type Tabs } from 'webextension-polyfill';
import { FORMATS } from '../core/formats/registry.js';
import { ROUNDINGS, type Rounding } from '../core/number/round.js';
import { INPUT_LIMIT } from '../core/scan/limit.js';
import { LANGUAGES } from '../core/snippets/snippet.js';
import type { Draft, Request } from '../messages.js';
import { BLANK, draftFor, popupDraft } from './drafts.js';
import { selectionInTab } from './selection.js';
import type { Settings } from './storage/schema.js';
import { readSettings } from './storage/settings.js';
import { type DecodeView, decodeView } from './views/decode-view.js';

/** What a view is to open on. */
export interface HandOver {
  draft: Draft;
  isPrivate: boolean;
  /** The draft comes from a new selection, not from where the user left off. */
  isNew?: boolean;
  notice?: string;
  /** The answer for a short text, which saves the view a message and a second drawing. */
  decoded?: DecodeView;
}

/** What the views need to know of the core's registries. */
export interface Catalog {
  formats: { id: string; name: string; group: string; usedIn: string }[];
  languages: { id: string; name: string }[];
  roundings: readonly Rounding[];
  inputLimit: number;
}

export interface Opening extends HandOver {
  settings: Settings;
  catalog: Catalog;
  /** The host of the page under the popup, for the preview setting. */
  site?: string;
}

const CATALOG: Catalog = {
  formats: FORMATS.map(({ id, name, group, usedIn }) => ({ id, name, group, usedIn })),
  languages: LANGUAGES.map(({ id, name }) => ({ id, name })),
  roundings: ROUNDINGS,
  inputLimit: INPUT_LIMIT,
};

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

function take(id: string): Promise<HandOver> | undefined {
  const handOver = waiting.get(id);
  waiting.delete(id);
  return handOver;
}

function addressFor(view: 'tab' | 'window', handOver: Promise<HandOver>): string {
  const id = crypto.randomUUID();
  leave(id, handOver, VIEW_WAIT_MS);
  return browser.runtime.getURL(`src/popup/index.html?view=${view}&from=${id}`);
}

function withAnswer(handOver: HandOver): HandOver {
  const { tab, input, expect, fixed, choice } = handOver.draft;
  if (tab !== 'decode' || !input.text.trim() || input.text.length > ANSWERED_AT_ONCE) return handOver;
  try {
    return { ...handOver, decoded: decodeView({ id: crypto.randomUUID(), input, expect, fixed, choice }) };
  } catch {
    // The view will ask the same, and show the fault.
    return handOver;
  }
}

/** Firefox opens the popup only during the user's gesture, so this must be called before any `await`. */
export function openPopup(selected: Promise<HandOver>): void {
  const handOver = selected.then(withAnswer);
  leave(POPUP, handOver, POPUP_WAIT_MS);
  browser.action.openPopup().catch(async () => {
    if (waiting.get(POPUP) !== handOver) return;
    waiting.delete(POPUP);
    await browser.windows.create({ type: 'popup', url: addressFor('window', handOver), ...WINDOW_SIZE });
  });
}

export async function openTab(handOver: HandOver, place: 'new' | 'current' | 'background' = 'new'): Promise<void> {
  const url = addressFor('tab', Promise.resolve(handOver));
  await (place === 'current' ? browser.tabs.update({ url }) : browser.tabs.create({ url, active: place === 'new' }));
}

/** The toolbar button and the shortcut: a new selection, or else where the user left off. */
async function handOverFrom(tab: Tabs.Tab | undefined): Promise<HandOver> {
  const isPrivate = Boolean(tab?.incognito);
  const [{ text, notice, fingerprint = null }, draft] = await Promise.all([selectionInTab(tab), popupDraft(isPrivate)]);
  const selection = text.trim() ? fingerprint : null;
  if (selection === null || selection === draft.selection) return { draft: { ...draft, selection }, isPrivate, notice };
  return { draft: { ...draftFor(text, draft), selection }, isPrivate, isNew: true };
}

export async function openingOf({ handOver: id, isPopup }: Request<'open'>, isInPrivateTab: boolean): Promise<Opening> {
  const left = take(isPopup ? POPUP : (id ?? ''));
  const settings = readSettings();
  const [tab] = isPopup ? await browser.tabs.query({ active: true, currentWindow: true }) : [];
  const handOver = await (left ?? (isPopup ? handOverFrom(tab).then(withAnswer) : { draft: BLANK, isPrivate: false }));
  return {
    ...handOver,
    isPrivate: handOver.isPrivate || isInPrivateTab,
    settings: await settings,
    catalog: CATALOG,
    site: /^https?:/.test(tab?.url ?? '') ? new URL(tab?.url ?? '').hostname : undefined,
  };
}
