import browser from 'webextension-polyfill';
import { InputError } from '../../core/input-error.js';
import { VERSION } from '../../messages/stored.js';

export const NEWER_VERSION =
  'History and settings were saved by a newer Float Lens. They are left as they are, and nothing new is saved.';
const FULL = 'The extension’s storage is full, so this was not saved. Delete some history to make room.';

export const isNewer = ({ version }: Record<string, unknown>): boolean =>
  typeof version === 'number' && version > VERSION;

let last: Promise<unknown> = Promise.resolve();

/** All views go through this one worker, and it takes their changes in turn, so none overwrites another. */
export function inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
  const result = last.then(work);
  last = result.catch(() => undefined);
  return result;
}

/** Writes before it removes, so that a failed write loses nothing. */
export async function write(items: Record<string, unknown>, removed: string[] = []): Promise<void> {
  if (isNewer(await browser.storage.local.get('version'))) throw new InputError(NEWER_VERSION);
  try {
    if (Object.keys(items).length > 0) await browser.storage.local.set({ ...items, version: VERSION });
  } catch (error) {
    throw /quota/i.test((error as Error).message) ? new InputError(FULL) : error;
  }
  if (removed.length > 0) await browser.storage.local.remove(removed);
}

/** By default a content script may read local storage. Only recent Chrome can forbid it. */
export async function hideFromContentScripts(): Promise<void> {
  const area: { setAccessLevel?: (options: { accessLevel: string }) => Promise<void>; get: unknown } =
    browser.storage.local;
  await area.setAccessLevel?.({ accessLevel: 'TRUSTED_CONTEXTS' }).catch(() => undefined);
}
