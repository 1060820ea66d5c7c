import browser from 'webextension-polyfill';
import pageScript from '../../content/main.ts?script&iife';
import type { PageCommand } from '../../messages/cards.js';

const SCRIPT_ID = 'page';

/** A script that is already in a page outlives the permission, so each request is checked. */
export async function isAllowed(url = ''): Promise<boolean> {
  if (!/^https?:/.test(url)) return false;
  const { protocol, hostname } = new URL(url);
  return browser.permissions.contains({ origins: [`${protocol}//${hostname}/*`] });
}

export const injectInto = (tabId: number, allFrames = false): Promise<unknown> =>
  browser.scripting.executeScript({ target: { tabId, allFrames }, files: [pageScript], injectImmediately: true });

async function register(): Promise<void> {
  const { origins = [] } = await browser.permissions.getAll();
  await browser.scripting.unregisterContentScripts();
  if (origins.length > 0)
    await browser.scripting.registerContentScripts([
      { id: SCRIPT_ID, js: [pageScript], matches: origins, allFrames: true },
    ]);

  // Open pages follow at once. Most have no script to tell, or refuse one.
  const tabs = await browser.tabs.query({});
  for (const { id: tabId = -1, url } of tabs) {
    void browser.tabs
      .sendMessage<PageCommand>(tabId, 'stop')
      .catch(() => undefined)
      .then(async () => {
        if (await isAllowed(url)) await injectInto(tabId, true);
      })
      .catch(() => undefined);
  }
}

let registering = Promise.resolve();

/** The card of a selection is on exactly where site access is granted, so the browser's own switch turns it off too. */
export function followSiteAccess(): void {
  registering = registering.then(register, register);
}
