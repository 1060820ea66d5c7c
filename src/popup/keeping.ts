import browser from 'webextension-polyfill';
import type { HandOver } from '../messages/opening.js';
import type { Draft } from '../messages/requests.js';
import { ask, Refusal } from './ask.js';
import { VIEW } from './view.js';

/** Browsers limit how often a page may replace its state. */
const TAB_DELAY_MS = 150;

/** A tab keeps its draft in its own history entry, which survives a reload and goes when the tab does. */
export function keptInTab(blank: Draft): Partial<HandOver> {
  const kept: Partial<HandOver> | null = VIEW === 'popup' ? null : history.state;
  return kept ? { isPrivate: kept.isPrivate, draft: { ...blank, ...kept.draft } } : {};
}

let save: (() => void) | undefined;
addEventListener('beforeunload', () => save?.());

function keepInTab(draft: Draft, isPrivate: boolean): Promise<void> {
  // Chrome opens a private window's tab in a normal window, whose tabs it saves to disk.
  const mayBeKept = !isPrivate || browser.extension.inIncognitoContext;
  return new Promise((resolve, reject) => {
    const mine = (): void => {
      try {
        history.replaceState({ isPrivate, draft: mayBeKept ? draft : undefined }, '');
        resolve();
      } catch {
        history.replaceState({ isPrivate }, '');
        reject(new Refusal('This input is too large to survive a reload.'));
      }
    };
    save = mine;
    setTimeout(() => (save === mine ? mine() : resolve()), TAB_DELAY_MS);
  });
}

/** The popup can close at any moment, so each of its changes goes to the worker at once. */
export const keep = (draft: Draft, changes: Partial<Draft>, isPrivate: boolean): Promise<unknown> =>
  VIEW === 'popup' ? ask('keep', { changes, isPrivate }) : keepInTab(draft, isPrivate);
