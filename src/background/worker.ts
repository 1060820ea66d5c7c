// The worker is stopped when idle and woken by these events, so every listener is added here, synchronously.
import browser from 'webextension-polyfill';
import { createMenus, onMenuClick } from './entry-points/menus.js';
import { nameFirstRow, onOmniboxEnter, suggest } from './entry-points/omnibox.js';
import { followSiteAccess } from './entry-points/site-access.js';
import { route } from './router.js';
import { hideFromContentScripts } from './storage/store.js';

browser.runtime.onInstalled.addListener(({ reason }) => {
  setUp();
  if (reason === 'install') void browser.tabs.create({ url: browser.runtime.getURL('src/welcome/index.html') });
});
browser.runtime.onStartup.addListener(setUp);

// Not every Chrome takes a promise from a listener where the polyfill steps aside.
browser.runtime.onMessage.addListener((message, sender, sendResponse) => {
  void route(message, sender).then(sendResponse);
  return true;
});
browser.contextMenus.onClicked.addListener(onMenuClick);
browser.omnibox.onInputStarted.addListener(nameFirstRow);
browser.omnibox.onInputChanged.addListener(suggest);
browser.omnibox.onInputEntered.addListener(onOmniboxEnter);
browser.permissions.onAdded.addListener(followSiteAccess);
browser.permissions.onRemoved.addListener(followSiteAccess);

function setUp(): void {
  void createMenus();
  void hideFromContentScripts();
  followSiteAccess();
}
