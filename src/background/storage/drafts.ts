import * as v from 'valibot';
import browser from 'webextension-polyfill';
import { InputError } from '../../core/input-error.js';
import { AFRESH } from '../../messages/opening.js';
import { type Draft, draftSchema } from '../../messages/requests.js';
import { isPlainNumber } from '../../replies/queries/plain-number.js';

export const BLANK: Draft = {
  tab: 'decode',
  page: null,
  input: { text: '' },
  ...AFRESH,
  undo: [],
  number: '',
  format: 'float32',
  round: 'nearest-even',
  order: 'big',
  bits: null,
  packing: { scale: '', layout: null, modbus: null },
  got: '',
  expected: '',
  panel: null,
  selection: null,
};

export const encodeDraft = (number: string, earlier = BLANK): Draft => ({
  ...earlier,
  tab: 'encode',
  page: null,
  number: number.trim(),
  format: BLANK.format,
  order: BLANK.order,
  round: BLANK.round,
  bits: null,
  packing: BLANK.packing,
  panel: null,
});

/** A selection opens Decode, or Encode if it is a plain number. What the other tabs hold stays. */
export function draftFor(text: string, earlier = BLANK): Draft {
  const { tab, page, undo, panel } = BLANK;
  const draft = { ...earlier, ...AFRESH, tab, page, input: { text }, undo, panel };
  return isPlainNumber(text) ? encodeDraft(text, draft) : draft;
}

/** Not even session storage gets anything from a private window, so this lasts only while the worker does. */
let privateDraft = BLANK;

/** Each field has its own key, so that a long text is not written again with every click. */
export async function popupDraft(isPrivate: boolean): Promise<Draft> {
  const kept = isPrivate ? privateDraft : await browser.storage.session.get();
  const { output, success } = v.safeParse(draftSchema, { ...BLANK, ...kept });
  // Settings stay open because the browser's permission prompt closes the popup. History is only a way to elsewhere.
  return success ? { ...output, page: output.page === 'settings' ? 'settings' : null } : BLANK;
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
      undo: [],
      choice: null,
      selection: null,
    });
    throw new InputError('This input is too large to keep once the popup closes. "Open in tab" keeps it.');
  }
}
