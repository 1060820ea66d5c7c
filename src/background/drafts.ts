import * as v from 'valibot';
import browser from 'webextension-polyfill';
import { analyse } from '../core/analyse.js';
import { InputError } from '../core/input-error.js';
import { parseNumber } from '../core/number/parse.js';
import { type Draft, draftSchema } from '../messages.js';

export const BLANK: Draft = {
  tab: 'decode',
  page: null,
  input: { text: '' },
  original: null,
  expect: null,
  fixed: {},
  choice: null,
  number: '',
  format: 'float32',
  round: 'nearest-even',
  order: 'big',
  bits: null,
  got: '',
  expected: '',
  panel: null,
  selection: null,
};

const LONGEST_NUMBER = 200;

export function isNumber(text: string): boolean {
  try {
    return text.length <= LONGEST_NUMBER && Boolean(parseNumber(text));
  } catch (error) {
    // "1,234" is a number, though Encode must ask which.
    return error instanceof InputError && error.choices.length > 0;
  }
}

/** A number such as 100 or 1/3 can be taken for a byte or two, but is seldom meant so. 4248 and 0x42 are. */
export function isPlainNumber(text: string): boolean {
  if (!isNumber(text)) return false;
  const [best] = analyse(text, {}).readings;
  return !best || (best.subject.run.bytes.length < 4 && !/^\s*(?:0[xb]|\d{4}\s*$)/i.test(text));
}

export const encodeDraft = (number: string, earlier = BLANK): Draft => ({
  ...earlier,
  tab: 'encode',
  page: null,
  number: number.trim(),
  format: BLANK.format,
  order: BLANK.order,
  round: BLANK.round,
  bits: null,
  panel: null,
});

/** A selection opens Decode, or Encode if it is a plain number. What the other tabs hold stays. */
export function draftFor(text: string, earlier = BLANK): Draft {
  const { tab, page, original, expect, fixed, choice, panel } = BLANK;
  const draft = { ...earlier, tab, page, input: { text }, original, expect, fixed, choice, panel };
  return isPlainNumber(text) ? encodeDraft(text, draft) : draft;
}

/** Not even session storage gets anything from a private window, so this lasts only while the worker does. */
let privateDraft = BLANK;

/** Each field has its own key, so that a long text is not written again with every click. */
export async function popupDraft(isPrivate: boolean): Promise<Draft> {
  if (isPrivate) return privateDraft;
  const { output, success } = v.safeParse(draftSchema, { ...BLANK, ...(await browser.storage.session.get()) });
  return success ? output : BLANK;
}

export async function keepPopupDraft(changes: Partial<Draft>, isPrivate: boolean): Promise<void> {
  if (isPrivate) {
    privateDraft = { ...privateDraft, ...changes };
    return;
  }
  try {
    await browser.storage.session.set(changes);
  } catch {
    // The popup must not reopen on an earlier text as if it were this one.
    await browser.storage.session.set({
      ...changes,
      input: BLANK.input,
      original: null,
      choice: null,
      selection: null,
    });
    throw new InputError('This input is too large to keep once the popup closes. "Open in tab" keeps it.');
  }
}
