import type { Omnibox } from 'webextension-polyfill';
import browser from 'webextension-polyfill';
import { readSettings } from '../storage/settings.js';
import { openTab } from './hand-over.js';
import { draftForEntered, suggestionsFor } from './suggestions.js';

/** Chrome parses a description as XML, which has no control characters either; Firefox shows it as it is. */
function asText(description: string): string {
  const plain = description.toWellFormed().replace(/[\p{Cc}\ufffe\uffff]/gu, ' ');
  if (browser.runtime.getURL('').startsWith('moz-')) return plain;
  return plain.replace(/[<>&"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** The first row is drawn before its text can be changed, and would show the last input's value. So it holds none. */
export const nameFirstRow = (): void => browser.omnibox.setDefaultSuggestion({ description: 'Open in Float Lens' });

export async function suggest(text: string, show: (suggestions: Omnibox.SuggestResult[]) => void): Promise<void> {
  nameFirstRow();
  const { hexCase } = await readSettings();
  show(
    suggestionsFor(text, hexCase === 'lower').map(({ content, description }) => ({
      content,
      description: asText(description),
    })),
  );
}

export async function onOmniboxEnter(text: string, disposition: Omnibox.OnInputEnteredDisposition): Promise<void> {
  const { incognito } = await browser.windows.getLastFocused();
  await openTab(
    { draft: draftForEntered(text), isPrivate: incognito, isNew: true },
    disposition !== 'newBackgroundTab',
  );
}
