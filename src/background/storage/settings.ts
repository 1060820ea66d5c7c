import * as v from 'valibot';
import browser from 'webextension-polyfill';
import { DEFAULT_LANGUAGE } from '../../messages/opening.js';
import { type Settings, settingSchemas } from '../../messages/stored.js';
import { inTurn, write } from './store.js';

const DEFAULTS: Settings = {
  history: true,
  autoMark: false,
  language: DEFAULT_LANGUAGE,
  hexCase: 'upper',
  theme: 'system',
};

/** A damaged setting is left out alone, and the others survive. */
function soundOnes(stored: unknown): Partial<Settings> {
  const given: Record<string, unknown> = { ...(stored as object) };
  return Object.fromEntries(
    Object.entries(settingSchemas).flatMap(([name, schema]) =>
      v.is(schema, given[name]) ? [[name, given[name]]] : [],
    ),
  );
}

export async function readSettings(): Promise<Settings> {
  const { settings } = await browser.storage.local.get('settings');
  return { ...DEFAULTS, ...soundOnes(settings) };
}

export const changeSettings = (changes: Record<string, unknown>): Promise<void> =>
  inTurn(async () => write({ settings: { ...(await readSettings()), ...soundOnes(changes) } }));
