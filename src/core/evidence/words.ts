import { FORMATS, requireFormat } from '../formats/catalogue/registry.js';
import type { Format } from '../formats/format.js';
import type { NamedOrder } from '../formats/orders.js';

/** What the words around the bytes suggest, with the words themselves. */
export interface Mentions {
  formats: Map<Format, string>;
  orders: Map<NamedOrder, string>;
  /** There is more than digits. */
  hasWords: boolean;
}

const ORDER_WORDS: [NamedOrder, RegExp][] = [
  [
    'little',
    /\b(?:little.?endian|lsb first|(?:low|least significant) byte first|reversed? (?:network )?(?:byte )?order|dcba|readfloatle|from_le_bytes)\b/i,
  ],
  [
    'big',
    /\b(?:big.?endian|msb first|(?:high|most significant) byte first|(?<!reversed? )network (?:byte )?order|abcd|readfloatbe|from_be_bytes)\b/i,
  ],
  ['word-swap', /\b(?:words?.?swap(?:ped)?|swapped words|(?:low|least significant) (?:word|register) first|cdab)\b/i],
  ['byte-swap', /\bbadc\b/i],
];

/** "Float" and "real" are said of every format, so no reading contradicts them. */
export const isVagueWord = (word: string): boolean => /^(?:float|real|single)$/i.test(word);

export function findMentions(context: string): Mentions {
  const mentions: Mentions = { formats: new Map(), orders: new Map(), hasWords: /[g-wyz]/i.test(context) };
  if (!/[g-wyz]|f\d|cd|dc/i.test(context)) return mentions;
  // The formats of one maker share their words, and a pattern's second run has it compiled again.
  const patterns = new Set(FORMATS.map(({ words }) => words));
  const found = new Map([...patterns].map((words) => [words, words?.exec(context)?.[0]]));
  for (const format of FORMATS) {
    const word = found.get(format.words);
    if (word) mentions.formats.set(format, word);
  }
  const generic = /\be(?:[2-9]|1[0-5])m[1-9]\d?\b/i.exec(context)?.[0];
  if (generic && ![...mentions.formats.values()].includes(generic))
    mentions.formats.set(requireFormat(generic), generic);
  for (const [order, words] of ORDER_WORDS) {
    const word = words.exec(context)?.[0];
    if (word) mentions.orders.set(order, word);
  }
  return mentions;
}
