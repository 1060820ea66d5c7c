import type { Rounding } from '../core/number/round.js';
import type { DecodeView } from './decode-view.js';
import type { Draft } from './requests.js';
import type { Settings } from './stored.js';

/** Nothing that was said about one text holds for the next. */
export const AFRESH = { expect: null, fixed: {}, choice: null, layouts: null, task: null, examples: null };

export const DEFAULT_LANGUAGE = 'python';

/** What a view is to open on. */
export interface HandOver {
  draft: Draft;
  isPrivate: boolean;
  /** The draft comes from a new selection, not from where the user left off. */
  isNew?: boolean;
  /** A selection could not be read, so the draft is not what the user just asked about. */
  isOld?: boolean;
  notice?: string;
  /** The answer for a short text, which saves the view a message and a second drawing. */
  decoded?: DecodeView;
}

/** What the views need to know of the core's registries. */
export interface Catalog {
  formats: { id: string; name: string; group: string; usedIn: string }[];
  roundings: readonly Rounding[];
  inputLimit: number;
}

export interface Opening extends HandOver {
  settings: Settings;
  catalog: Catalog;
  /** The host of the page under the popup, for the setting of site access. */
  site?: string;
  /** That page has marks. */
  isMarked: boolean;
}

/** The manifest's optional permission. */
export const ALL_SITES = '*://*/*';
