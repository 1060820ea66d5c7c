// The worker's side of marks and cards. Nothing that passes here is stored.
import type { Runtime, Tabs } from 'webextension-polyfill';
import browser from 'webextension-polyfill';
import { InputError } from '../../core/input-error.js';
import { HIGHLIGHT_STYLE, type PageCommand } from '../../messages/cards.js';
import type { PAGE_REQUESTS } from '../../messages/requests.js';
import type { Handlers } from '../../replies/dispatch.js';
import { marksIn, selectionCardOf } from '../../replies/views/cards.js';
import { BLANK } from '../storage/drafts.js';
import { readLayouts } from '../storage/layouts.js';
import { readSettings } from '../storage/settings.js';
import { openTab } from './hand-over.js';
import { injectInto, isAllowed } from './site-access.js';

const BADGE = { color: '#1759c4', most: 999 };

function whyNot(url = ''): string {
  if (/\.pdf(?:[?#]|$)/i.test(url)) return 'A PDF cannot be marked, since extensions cannot read the viewer.';
  if (url.startsWith('file:')) return 'This file cannot be marked until you allow Float Lens to access file URLs.';
  return 'This page cannot be marked: the browser keeps extensions out of its own pages, its store and its viewers.';
}

/** Puts marks on a page, or takes them away. The user's gesture has granted access to it. */
export async function toggleMarks(tab: Tabs.Tab | undefined): Promise<void> {
  const tabId = tab?.id ?? -1;
  const toggle = async (): Promise<boolean | undefined> =>
    browser.tabs.sendMessage<PageCommand, boolean | undefined>(tabId, 'toggle marks', { frameId: 0 });
  const isDone =
    (await toggle().catch(() => undefined)) ??
    (await injectInto(tabId)
      .then(toggle)
      .catch(() => undefined));
  if (!isDone)
    throw new InputError(`${whyNot(isDone === false ? '.pdf' : tab?.url)} Select the bytes and right-click instead.`);
}

export const isMarked = async (tab: Tabs.Tab | undefined): Promise<boolean> =>
  tab?.id !== undefined && (await browser.action.getBadgeText({ tabId: tab.id })) !== '';

export const PAGE_HANDLERS: Handlers<typeof PAGE_REQUESTS, Runtime.MessageSender> = {
  async selectionCard({ text }, { url }) {
    const card = (await isAllowed(url)) && selectionCardOf(text);
    return card ? { card, theme: (await readSettings()).theme } : null;
  },
  openCard: ({ text, choice }, { tab }) =>
    openTab({ draft: { ...BLANK, input: { text }, task: 'bytes', choice }, isPrivate: Boolean(tab?.incognito) }),
  async startMarks({ isAutomatic }, { tab, url }) {
    const { theme, autoMark } = await readSettings();
    if (isAutomatic && !(autoMark && (await isAllowed(url)))) return null;
    // Unlike a style element, this leaves the page's nodes alone, and its content security policy has no say.
    if (!url?.startsWith(browser.runtime.getURL('')))
      await browser.scripting.insertCSS({ target: { tabId: tab?.id ?? -1 }, css: HIGHLIGHT_STYLE });
    return { theme };
  },
  async findMarks({ blocks }) {
    const saved = await readLayouts().catch(() => []);
    return blocks.map((block) => marksIn(block, saved));
  },
  async countMarks({ count }, { tab }) {
    const tabId = tab?.id;
    const text = count === null ? '' : count > BADGE.most ? `${BADGE.most}+` : String(count);
    await Promise.all([
      browser.action.setBadgeText({ tabId, text }),
      browser.action.setBadgeBackgroundColor({ tabId, color: BADGE.color }),
    ]);
  },
};
