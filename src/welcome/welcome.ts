import browser from 'webextension-polyfill';
import { toggleMarks } from '../content/marking.js';
import { readSelection } from '../content/selection.js';
import { HIGHLIGHT_STYLE, type PageCommand } from '../messages/cards.js';
import { ALL_SITES } from '../messages/opening.js';
import { ask } from '../popup/ask.js';

const EVERYWHERE = { origins: [ALL_SITES] };

// No script can be injected into a page of the extension, so this one answers for itself.
browser.runtime.onMessage.addListener((message, _sender, sendResponse) => {
  const command = message as PageCommand;
  if (command !== 'selection' && command !== 'toggle marks') return undefined as never;
  if (command === 'toggle marks') toggleMarks();
  sendResponse(command === 'selection' ? readSelection() : true);
  return true;
});
const highlight = new CSSStyleSheet();
highlight.replaceSync(HIGHLIGHT_STYLE);
document.adoptedStyleSheets.push(highlight);
document.getElementById('mark')?.addEventListener('click', toggleMarks);

const automatic = document.getElementById('automatic') as HTMLInputElement;
async function showSwitch(): Promise<void> {
  const [{ autoMark }, isAllowed] = await Promise.all([ask('settings', {}), browser.permissions.contains(EVERYWHERE)]);
  automatic.checked = autoMark && isAllowed;
}
automatic.addEventListener('change', async () => {
  // The box follows the permission, which the user may refuse.
  const autoMark = automatic.checked;
  const isDone = await browser.permissions[autoMark ? 'request' : 'remove'](EVERYWHERE);
  if (isDone) await ask('changeSettings', { changes: { autoMark } });
  await showSwitch();
});
void showSwitch();

// The key differs by platform, the user can change it, and another extension may have taken it.
void browser.commands.getAll().then(([{ shortcut }]) => {
  if (!shortcut) return;
  const key = Object.assign(document.createElement('kbd'), { textContent: shortcut });
  document.getElementById('toolbar')?.append(', or ', key);
});
