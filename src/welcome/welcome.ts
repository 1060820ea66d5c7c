import browser from 'webextension-polyfill';
import { readSelection } from '../content/selection.js';
import { ASK_FOR_SELECTION } from '../messages/opening.js';

// No script can be injected into a page of the extension, so this one answers for itself.
browser.runtime.onMessage.addListener((message, _sender, sendResponse) => {
  if (message !== ASK_FOR_SELECTION) return undefined as never;
  sendResponse(readSelection());
  return true;
});

// The key differs by platform, the user can change it, and another extension may have taken it.
void browser.commands.getAll().then(([{ shortcut }]) => {
  if (!shortcut) return;
  const key = Object.assign(document.createElement('kbd'), { textContent: shortcut });
  document.getElementById('toolbar')?.append(', or ', key);
});
