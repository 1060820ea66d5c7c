import { createContext } from 'preact';
import { useContext, useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import browser from 'webextension-polyfill';
import type { Opening } from '../messages/opening.js';
import type { Draft } from '../messages/requests.js';
import type { Settings } from '../messages/stored.js';
import { ask } from './ask.js';
import { keep } from './keeping.js';
import { Stopped } from './web-worker.js';

/** What every part of an open view shares. */
export interface Session extends Opening {
  change: (changes: Partial<Draft>) => void;
  /** The draft as it is by now, for work that has waited. */
  latest: () => Draft;
  changeSettings: (changes: Partial<Settings>) => void;
  /** Where each tab's content came from. Nothing is there for content that was merely restored. */
  origins: Partial<Record<Draft['tab'], 'selected' | 'typed'>>;
  notify: (notice: string | undefined) => void;
  /** Shows the message of an action that fails. */
  attempt: (action: Promise<unknown>) => void;
  hex: (bytes: string) => string;
}

export const SessionContext = createContext<Session | undefined>(undefined);

export const useSession = (): Session => useContext(SessionContext) as Session;

/** Rises when any view changes history or settings. */
export function useStoreVersion(): number {
  const [version, setVersion] = useState(0);
  useEffect(() => {
    const bump = (): void => setVersion((earlier) => earlier + 1);
    browser.storage.local.onChanged.addListener(bump);
    return () => browser.storage.local.onChanged.removeListener(bump);
  }, []);
  return version;
}

export function useNewSession(opening: Opening): Session {
  const { isPrivate } = opening;
  const [draft, setDraft] = useState(opening.draft);
  const [settings, setSettings] = useState(opening.settings);
  const [notice, notify] = useState(opening.notice);
  const latest = useRef(draft);
  const origins = useRef<Session['origins']>(opening.isNew ? { [draft.tab]: 'selected' } : {}).current;
  const attempt: Session['attempt'] = (action) =>
    void action.catch((error: Error) => error instanceof Stopped || notify(error.message));

  useLayoutEffect(() => attempt(keep(draft, opening.isNew ? draft : { selection: draft.selection }, isPrivate)), []);
  const storeVersion = useStoreVersion();
  useEffect(() => {
    if (storeVersion > 0) void ask('settings', {}).then(setSettings);
  }, [storeVersion]);
  useLayoutEffect(() => {
    document.documentElement.dataset.theme = settings.theme;
  }, [settings.theme]);

  return {
    ...opening,
    draft,
    decoded: draft === opening.draft ? opening.decoded : undefined,
    settings,
    notice,
    origins,
    notify,
    attempt,
    latest: () => latest.current,
    change(changes) {
      latest.current = { ...latest.current, ...changes };
      if (Object.keys(changes).some((key) => !['tab', 'page', 'panel'].includes(key)))
        origins[latest.current.tab] = 'typed';
      if (changes.input || changes.tab) notify(undefined);
      setDraft(latest.current);
      attempt(keep(latest.current, changes, isPrivate));
    },
    changeSettings(changes) {
      setSettings({ ...settings, ...changes });
      attempt(ask('changeSettings', { changes }));
    },
    hex: (bytes) => (settings.hexCase === 'lower' ? bytes.toLowerCase() : bytes),
  };
}
