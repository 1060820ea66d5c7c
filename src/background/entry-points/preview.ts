import browser from 'webextension-polyfill';
import chipScript from '../../content/chip.ts?script&iife';
import { answerTo } from '../../core/answer/answer.js';
import { valueCountOf } from '../../core/decode/groups.js';
import { nameOfReading, oneOf } from '../../core/explain/reading-words.js';
import type { Preview } from '../../messages/decode-view.js';
import { isPlainNumber } from '../../replies/queries/plain-number.js';
import { shownValueOf } from '../../replies/views/alternatives.js';
import { hasRule } from '../../replies/views/rule-view.js';

const SCRIPT_ID = 'preview';
const LONGEST_SELECTION = 200;
/** Too short or too long for the eight digits of a float32. Pages are full of these, and a chip at each would be a nuisance. */
const ORDINARY_NUMBER = /^[\s\d.,-]{1,7}$|^\s*\d{9,}\s*$/;

async function isAllowed(url = ''): Promise<boolean> {
  if (!/^https?:/.test(url)) return false;
  const { protocol, hostname } = new URL(url);
  return browser.permissions.contains({ origins: [`${protocol}//${hostname}/*`] });
}

/** A script that is already in a page outlives the permission, so each request is checked. */
export async function previewOf(text: string, url?: string): Promise<Preview | null> {
  if (text.length > LONGEST_SELECTION || !(await isAllowed(url))) return null;
  // Its bytes mean nothing without their rule.
  if (hasRule(text)) return null;
  const { confidence, readings, parts } = answerTo(text, {});
  const isWorthShowing = confidence === 'sure' || (confidence === 'likely' && !ORDINARY_NUMBER.test(text));
  if (!isWorthShowing || isPlainNumber(text)) return null;
  const [best] = readings;
  return {
    value: shownValueOf(best),
    name: [
      ...nameOfReading(best),
      ...oneOf(valueCountOf(parts)),
      ...(confidence === 'likely' ? [confidence] : []),
    ].join(' · '),
  };
}

async function register(): Promise<void> {
  const { origins = [] } = await browser.permissions.getAll();
  await browser.scripting.unregisterContentScripts();
  if (origins.length > 0)
    await browser.scripting.registerContentScripts([
      { id: SCRIPT_ID, js: [chipScript], matches: origins, allFrames: true },
    ]);

  // Open pages follow at once. Most have no script to tell, or refuse one.
  const tabs = await browser.tabs.query({});
  for (const { id: tabId = -1, url } of tabs) {
    void browser.tabs
      .sendMessage(tabId, 'stop')
      .catch(() => undefined)
      .then(async () => {
        if (await isAllowed(url))
          await browser.scripting.executeScript({ target: { tabId, allFrames: true }, files: [chipScript] });
      })
      .catch(() => undefined);
  }
}

let registering = Promise.resolve();

/** The preview is on exactly where site access is granted, so the browser's own switch turns it off too. */
export function followSiteAccess(): void {
  registering = registering.then(register, register);
}
