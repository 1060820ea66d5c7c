import { isReadable, oddsOfText } from '../text.js';
import type { Head } from './item.js';

/** Such documents are uncommon; and among people who look for floats, those without floats or names are rare. */
export const RARITY = { telling: 0.4, bare: 0.02 };

/** A sequence has no count to vouch for a further item, and its items are alike as a rule. */
export const FURTHER_ITEM_ODDS = { alike: 0.25, unlike: 0.02 };

/** How much more often a head stands in a real document than by chance. Most bytes are some integer. */
const HEAD_ODDS: Record<Head['kind'], number> = {
  float: 64,
  integer: 1,
  immediate: 1,
  text: 2,
  bytes: 1,
  array: 3,
  map: 3,
  chunks: 0.2,
  tag: 1,
  break: 1,
};
/** A tag of two bytes that announces an array of numbers. */
const TYPED_ARRAY_ODDS = 2000;
/** Chance gives the tag once in 256 and the exponent once in 16. The upper half of such a double passes for a float32. */
const ORDINARY_DOUBLE_ODDS = 2000;
/** A count of two bytes or more is seldom small enough by chance for its items to follow. */
const WIDE_COUNT_ODDS = 32;
const UNUSUAL_ODDS = 0.05;
const UNREADABLE_ODDS = 0.002;
/** An empty container is a single byte such as 80, which any data has. */
const EMPTY_ODDS = 0.9;
/** Keys are strings, or else small integers. */
const KEY_ODDS: Partial<Record<Head['kind'], number>> = { text: 2, immediate: 0.5, integer: 0.5 };
const OTHER_KEY_ODDS = 0.001;
/** Chance hardly ever puts a map's head, a string's head and a name in a row. */
const NAME_KEY_ODDS = 200;
const NAME = /^[a-z_][\w.-]*$/i;

/** `isFill` says that the next byte is the same, as in erased memory, where a head shows nothing. */
export function oddsOfItem(head: Head, text: string | undefined, isKey: boolean, isFill: boolean): number {
  const { kind, length, count, format, isUnusual, isOrdinary } = head;
  let odds = kind === 'tag' && format ? TYPED_ARRAY_ODDS : HEAD_ODDS[kind];
  if (isOrdinary) odds = ORDINARY_DOUBLE_ODDS;
  if ((kind === 'map' || kind === 'array') && length > 2) odds *= WIDE_COUNT_ODDS;
  if (count === 0 && odds > 1) odds = EMPTY_ODDS;
  if (isFill) odds = Math.min(odds, 1);
  if (isUnusual) odds *= UNUSUAL_ODDS;
  if (isKey) odds *= kind === 'text' && NAME.test(text ?? '') ? NAME_KEY_ODDS : (KEY_ODDS[kind] ?? OTHER_KEY_ODDS);
  if (kind === 'text' && text) odds *= isReadable(text) ? oddsOfText(text) : UNREADABLE_ODDS;
  return odds;
}
