import * as v from 'valibot';
import browser from 'webextension-polyfill';
import { InputError } from '../../core/input-error.js';
import { migrateEntry } from '../../messages/migrations.js';
import type { Entry, History } from '../../messages/replies.js';
import type { Request } from '../../messages/requests.js';
import { DAMAGED_PREFIX, ENTRY_PREFIX, entrySchema, type Result, type StoredEntry } from '../../messages/stored.js';
import { readSettings } from './settings.js';
import { inTurn, isNewer, NEWER_VERSION, write } from './store.js';

/** What a result is about. */
const inputOf = (result: Result): string =>
  'diagnosed' in result ? `got ${result.diagnosed.got}` : `${result.encoded ? 'encoded' : 'decoded'} ${result.bytes}`;

const layoutsIn = (result: Result): string | undefined =>
  'layouts' in result ? JSON.stringify(result.layouts) : undefined;

/** Pinned entries do not count. */
const MOST_ENTRIES = 200;
const LONGEST_LABEL = 200;
/** Names stored by version 1 do not end in it. */
const COUNT = / · 1 of [\d,]+ values$/;

const keysWith = (stored: object, prefix: string): string[] =>
  Object.keys(stored).filter((key) => key.startsWith(prefix));

async function load(): Promise<History> {
  const stored = await browser.storage.local.get();
  if (isNewer(stored)) return { entries: [], notices: [NEWER_VERSION] };
  const entries: Entry[] = [];
  const damaged: string[] = [];
  for (const key of keysWith(stored, ENTRY_PREFIX)) {
    const { success, output } = v.safeParse(entrySchema, migrateEntry(stored[key]));
    if (success) entries.push({ ...output, id: key.slice(ENTRY_PREFIX.length) });
    else damaged.push(key);
  }
  if (damaged.length > 0) {
    // In a full store they stay where they are, and are passed over again.
    await write(Object.fromEntries(damaged.map((key) => [DAMAGED_PREFIX + key, stored[key]])), damaged).catch(
      () => undefined,
    );
  }
  const setAside = damaged.length + keysWith(stored, DAMAGED_PREFIX).length;
  return {
    entries: entries.sort((left, right) => Number(right.pinned) - Number(left.pinned) || right.time - left.time),
    notices: setAside ? [`${setAside} damaged ${setAside > 1 ? 'entries were' : 'entry was'} set aside.`] : [],
  };
}

export const readHistory = (): Promise<History> => inTurn(load);

export async function requireEntry(id: string): Promise<StoredEntry> {
  const key = ENTRY_PREFIX + id;
  const { success, output } = v.safeParse(entrySchema, migrateEntry((await browser.storage.local.get(key))[key]));
  if (success) return output;
  throw new InputError('That entry is no longer in the history.');
}

/** A new reading of the same bytes takes the place of the old, unless the user has pinned or labelled that. */
function isTwin(entry: Entry, result: Result, isTyped: boolean): boolean {
  // Selecting the bytes again must not cost the edits that were made to them.
  if (!isTyped && layoutsIn(entry) && layoutsIn(entry) !== layoutsIn(result)) return false;
  const isCherished = entry.pinned || entry.label !== '';
  const isSameReading =
    entry.name.replace(COUNT, '') === result.name.replace(COUNT, '') && entry.value === result.value;
  return inputOf(entry) === inputOf(result) && (isSameReading || !isCherished);
}

/**
 * Adds a result, or moves its twin to the top. `replaced` is an entry that this one makes obsolete.
 * Gives the id if the entry is new.
 */
export const addResult = (result: Result, isTyped: boolean, replaced?: string): Promise<string | undefined> =>
  inTurn(async () => {
    if (!(await readSettings()).history) return undefined;
    const { entries } = await load();
    const twin = entries.find((entry) => isTwin(entry, result, isTyped));
    const { id = crypto.randomUUID(), label = '', pinned = false } = twin ?? {};
    const others = entries.filter((entry) => entry !== twin && !entry.pinned);
    const obsolete = others.filter((entry) => entry.id === replaced && !entry.label);
    const tooOld = others.filter((entry) => !obsolete.includes(entry)).slice(MOST_ENTRIES - (pinned ? 0 : 1));
    await write(
      {
        [ENTRY_PREFIX + id]: {
          ...((pinned || label) && twin && 'hint' in twin && { hint: twin.hint }),
          ...result,
          time: Date.now(),
          label,
          pinned,
        },
      },
      [...obsolete, ...tooOld].map((entry) => ENTRY_PREFIX + entry.id),
    );
    return twin && twin.id !== replaced ? undefined : id;
  });

export const editEntry = ({ id, label, pinned }: Request<'editEntry'>): Promise<void> =>
  inTurn(async () => {
    const entry = await requireEntry(id);
    await write({
      [ENTRY_PREFIX + id]: {
        ...entry,
        label: (label ?? entry.label).slice(0, LONGEST_LABEL),
        pinned: pinned ?? entry.pinned,
      },
    });
  });

export const forget = (id: string): Promise<void> => inTurn(() => write({}, [ENTRY_PREFIX + id]));

export const clearHistory = (): Promise<void> =>
  inTurn(async () => {
    const stored = await browser.storage.local.get();
    await write({}, [...keysWith(stored, ENTRY_PREFIX), ...keysWith(stored, DAMAGED_PREFIX)]);
  });
