// What the worker tells a page's content script.
import type { Choice } from '../core/decode/choice.js';
import type { Span } from '../core/scan/run.js';
import type { Settings } from './stored.js';

export interface Card {
  /** All of them, for the clipboard. */
  values: string[];
  /** The first few as they are shown, with any name and unit. */
  shown: string[];
  name: string;
  /** What the full view opens on. */
  choice: Choice;
}

/** A stretch of a block's text that gets a mark. */
export type Marked = Span & { card: Card };

export type Theme = Settings['theme'];

/** The worker's messages to a content script, and to the welcome page, which stands in for one. */
export type PageCommand = 'selection' | 'toggle marks' | 'stop';

/** The name of the marks' CSS highlight. */
export const HIGHLIGHT = 'float-lens';

/** Translucent, so that it suits a light page and a dark one. */
export const HIGHLIGHT_STYLE = `::highlight(${HIGHLIGHT}){background-color:#ffc40047;text-decoration:underline dotted #d98200 2px}`;
