import type { Menus, Tabs } from 'webextension-polyfill';
import browser from 'webextension-polyfill';
import { type PageSelection, readSelection } from '../../content/selection.js';
import { requireWithinLimit } from '../../core/scan/text/limit.js';
import type { PageCommand } from '../../messages/cards.js';

export interface Selected {
  text: string;
  /** Tells a new selection from the one that the popup was last opened on. */
  fingerprint?: string;
  notice?: string;
}

/** A page that is hung, or is showing an alert, never answers. */
const PATIENCE_MS = 2500;
/** Browsers cut the menu's text without a word, and promise no length. */
const MAY_BE_CUT = 1000;

/** A script can change a selection before the event that says so arrives. */
const FINGERPRINTED = 200;

async function askPage(tabId: number | undefined, frameId = 0): Promise<PageSelection | undefined> {
  if (tabId === undefined || tabId < 0) return undefined;
  const asked = browser.scripting
    .executeScript({ target: { tabId, frameIds: [frameId] }, func: readSelection, injectImmediately: true })
    .then(([frame]) => (frame?.result ?? undefined) as PageSelection | undefined)
    .catch(() => browser.tabs.sendMessage<PageCommand, PageSelection | undefined>(tabId, 'selection', { frameId }))
    .catch(() => undefined);
  return Promise.race([asked, new Promise<undefined>((resolve) => setTimeout(resolve, PATIENCE_MS))]);
}

function noticeOfPart(text: string): string {
  const lines = text.split('\n').length;
  const arrived = text.trim()
    ? `just ${lines} ${lines > 1 ? 'lines' : 'line'} arrived in one piece`
    : 'no whole line arrived';
  return `This editor hands over only part of the selection: ${arrived}. Copy the selection and paste it here instead.`;
}

function fromPage({ text, length, id, isPart }: PageSelection): Selected {
  try {
    requireWithinLimit(length, 'The selection');
    const fingerprint = `${id}:${length}:${text.slice(0, FINGERPRINTED)}`;
    return { text, fingerprint, ...(isPart && { notice: noticeOfPart(text) }) };
  } catch (error) {
    return { text: '', notice: (error as Error).message };
  }
}

/** The page's own selection keeps its line breaks and its length, so the menu's text is only the fallback. */
export async function selectionAtMenu(
  { frameId, selectionText = '' }: Menus.OnClickData,
  tab?: Tabs.Tab,
): Promise<Selected> {
  const found = await askPage(tab?.id, frameId);
  if (found?.place === 'password') return { text: '', notice: 'Float Lens does not read password fields.' };
  if (found?.length || found?.isPart) return fromPage(found);
  const notice = 'This page cannot be read directly, so the text came from the menu and may be cut short.';
  return { text: selectionText, ...(selectionText.length >= MAY_BE_CUT && { notice }) };
}

export async function selectionInTab(tab?: Tabs.Tab): Promise<Selected> {
  const found = await askPage(tab?.id);
  if (found?.length || found?.isPart) return fromPage(found);
  const isOutOfReach = found ? found.place === 'out-of-reach' : /^(?:https?|file|view-source):/.test(tab?.url ?? '');
  const notice = 'The toolbar cannot read a selection here. Right-click it instead.';
  return { text: '', ...(isOutOfReach && { notice }) };
}
