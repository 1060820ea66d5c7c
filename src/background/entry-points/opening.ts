import type { Tabs } from 'webextension-polyfill';
import browser from 'webextension-polyfill';
import { FORMATS } from '../../core/formats/catalogue/registry.js';
import { ROUNDINGS } from '../../core/number/round.js';
import { INPUT_LIMIT } from '../../core/scan/text/limit.js';
import type { Catalog, HandOver, Opening } from '../../messages/opening.js';
import type { Request } from '../../messages/requests.js';
import { BLANK, draftFor, popupDraft } from '../storage/drafts.js';
import { readSettings } from '../storage/settings.js';
import { selectionInTab } from './ask-page.js';
import { take, withAnswer } from './hand-over.js';
import { isMarked } from './marking.js';

const CATALOG: Catalog = {
  formats: FORMATS.map(({ id, name, group, usedIn }) => ({ id, name, group, usedIn })),
  roundings: ROUNDINGS,
  inputLimit: INPUT_LIMIT,
};

/** The toolbar button and the shortcut: a new selection, or else where the user left off. */
async function handOverFrom(tab: Tabs.Tab | undefined): Promise<HandOver> {
  const isPrivate = Boolean(tab?.incognito);
  const [{ text, notice, fingerprint = null }, draft] = await Promise.all([selectionInTab(tab), popupDraft(isPrivate)]);
  const selection = text.trim() ? fingerprint : null;
  if (selection === null) return { draft: { ...draft, selection }, isPrivate, notice, isOld: Boolean(notice) };
  // The notice is about the selected text, which the user may have pasted over since.
  if (selection === draft.selection) return { draft, isPrivate, ...(draft.input.text === text && { notice }) };
  return { draft: { ...draftFor(text, draft), selection }, isPrivate, isNew: true, notice };
}

export async function openingOf({ handOver: id, isPopup }: Request<'open'>, isInPrivateTab: boolean): Promise<Opening> {
  const left = isPopup ? take() : take(id ?? '');
  const settings = readSettings();
  const [tab] = isPopup ? await browser.tabs.query({ active: true, currentWindow: true }) : [];
  const hasMarks = isMarked(tab).catch(() => false);
  const handOver = await (left ?? (isPopup ? withAnswer(handOverFrom(tab)) : { draft: BLANK, isPrivate: false }));
  return {
    ...handOver,
    isPrivate: handOver.isPrivate || isInPrivateTab,
    settings: await settings,
    catalog: CATALOG,
    isMarked: await hasMarks,
    site: /^https?:/.test(tab?.url ?? '') ? new URL(tab?.url ?? '').hostname : undefined,
  };
}
