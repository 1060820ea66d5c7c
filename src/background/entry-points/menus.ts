import type { Menus, Tabs } from 'webextension-polyfill';
import browser from 'webextension-polyfill';
import type { HandOver } from '../../messages/opening.js';
import { draftFor, encodeDraft, popupDraft } from '../storage/drafts.js';
import { selectionAtMenu, selectionInTab } from './ask-page.js';
import { openPopup } from './hand-over.js';
import { toggleMarks } from './marking.js';

/**
 * Browsers fold two items of one extension into a submenu, which would cost the main job a step.
 * So Encode stands in the toolbar button's menu; in the page, Decode on a plain number opens Encode.
 * A page's items are not shown over a selection.
 */
const ITEMS: Menus.CreateCreatePropertiesType[] = [
  { id: 'decode', title: 'Decode "%s" as float', contexts: ['selection'] },
  { id: 'mark', title: 'Mark this page', contexts: ['page', 'action'] },
  { id: 'encode', title: 'Encode the selected number', contexts: ['action'] },
];

export async function createMenus(): Promise<void> {
  await browser.contextMenus.removeAll();
  // Install and start-up can come together, and then an item is there already.
  for (const item of ITEMS) browser.contextMenus.create(item, () => void browser.runtime.lastError);
}

async function handOverAt(click: Menus.OnClickData, tab?: Tabs.Tab): Promise<HandOver> {
  const isPrivate = Boolean(tab?.incognito);
  const isEncode = click.menuItemId === 'encode';
  const [{ text, notice, fingerprint = null }, earlier] = await Promise.all([
    isEncode ? selectionInTab(tab) : selectionAtMenu(click, tab),
    popupDraft(isPrivate),
  ]);
  const draft = isEncode ? encodeDraft(text || earlier.number, earlier) : draftFor(text, earlier);
  return { draft: { ...draft, selection: fingerprint }, isPrivate, isNew: true, notice };
}

function markFromMenu(tab?: Tabs.Tab): void {
  const isPrivate = Boolean(tab?.incognito);
  toggleMarks(tab).catch(({ message: notice }: Error) =>
    openPopup(popupDraft(isPrivate).then((draft) => ({ draft, isPrivate, notice, isOld: true }))),
  );
}

export const onMenuClick = (click: Menus.OnClickData, tab?: Tabs.Tab): void =>
  click.menuItemId === 'mark' ? markFromMenu(tab) : openPopup(handOverAt(click, tab));
