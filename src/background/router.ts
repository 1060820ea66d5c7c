import type { Runtime } from 'webextension-polyfill';
import browser from 'webextension-polyfill';
import { InputError } from '../core/input-error.js';
import type { Envelope } from '../messages/replies.js';
import { BROWSER_REQUESTS, type Kind, PAGE_REQUESTS, SHARED_REQUESTS } from '../messages/requests.js';
import { dispatch, type Handlers } from '../replies/dispatch.js';
import { SHARED_HANDLERS } from '../replies/handlers.js';
import { openTab } from './entry-points/hand-over.js';
import { PAGE_HANDLERS, toggleMarks } from './entry-points/marking.js';
import { openingOf } from './entry-points/opening.js';
import { keepPopupDraft } from './storage/drafts.js';
import { clearHistory, editEntry, forget, readHistory } from './storage/history.js';
import {
  deleteLayout,
  exportLayouts,
  importLayouts,
  readLayouts,
  renameLayout,
  saveLayout,
} from './storage/layouts.js';
import { recall, remember } from './storage/remembering.js';
import { changeSettings, readSettings } from './storage/settings.js';

type Sender = Runtime.MessageSender;

/** The welcome page is a view, and marks itself as a content script would. */
const VIEW_REQUESTS = { ...PAGE_REQUESTS, ...SHARED_REQUESTS, ...BROWSER_REQUESTS };

function refuseIfPrivate(isPrivate: boolean): void {
  if (isPrivate) throw new InputError('Nothing from a private window is kept, so layouts cannot be saved here.');
}

const FOR_VIEWS: Handlers<typeof VIEW_REQUESTS, Sender> = {
  ...PAGE_HANDLERS,
  ...SHARED_HANDLERS,
  decode: async (request, sender) => SHARED_HANDLERS.decode({ ...request, saved: await readLayouts() }, sender),

  open: (request, { tab }) => openingOf(request, Boolean(tab?.incognito)),
  markPage: async () => toggleMarks((await browser.tabs.query({ active: true, currentWindow: true }))[0]),
  keep: ({ changes, isPrivate }) => keepPopupDraft(changes, isPrivate),
  openTab: (handOver) => openTab(handOver),
  remember,
  history: readHistory,
  recall: ({ id }) => recall(id),
  editEntry,
  forget: ({ id }) => forget(id),
  clearHistory,
  layouts: readLayouts,
  saveLayout({ layout, replaces, isPrivate }) {
    refuseIfPrivate(isPrivate);
    return saveLayout(layout, replaces);
  },
  renameLayout: ({ from, to }) => renameLayout(from, to),
  deleteLayout: ({ name }) => deleteLayout(name),
  exportLayouts,
  importLayouts({ text, isPrivate }) {
    refuseIfPrivate(isPrivate);
    return importLayouts(text);
  },
  settings: readSettings,
  changeSettings: ({ changes }) => changeSettings(changes),
};

export const route = (message: unknown, sender: Sender): Promise<Envelope<Kind>> =>
  sender.url?.startsWith(browser.runtime.getURL(''))
    ? dispatch(message, VIEW_REQUESTS, FOR_VIEWS, sender)
    : dispatch(message, PAGE_REQUESTS, PAGE_HANDLERS, sender);
