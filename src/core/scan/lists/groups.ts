import { BARRIER } from '../text/lookalikes.js';
import { WEIGHT } from '../weights.js';
import { doubtAbout, isWord } from './doubts.js';
import { isAddressOf } from './marks.js';
import type { Token } from './tokens.js';

/** Tokens that may belong together, and how likely it is that just these do. */
export interface List {
  tokens: Token[];
  weight: number;
}

/** Words that wrap or join numbers without parting them. */
export const WRAPPERS =
  /\b(?:s?byte|u?short|u?int\d*(?:_t)?|[ui]\d+|un(?:signed|checked)|signed|char|chr|to(?:u?byte|short)|static_cast|std|as|and|und|et|y|en|och|og|nbsp|quot|[lg]t|br|t[dr]|d[bwdq]|word|long|quad|value)\b|\\[nrt]/gi;
const LONGEST_GLUE = 200;

/** How strongly each kind of separator parts its neighbours. */
const LEVELS = [/[,;]/, /[|\t[\](){}<>'"]/, /[\r\n]/];
const LINE_LEVEL = LEVELS.length;

/** The weights of a whole list and of its pieces, where stronger separators cut it up. */
const SPLIT_WEIGHTS = {
  lines: { whole: 1, piece: WEIGHT.secondGuess },
  even: { whole: 1, piece: WEIGHT.slip },
  uneven: { whole: WEIGHT.ambiguous, piece: WEIGHT.ambiguous },
};
/** Beyond this many, a list is data in bulk, and its pieces are of no interest. */
const MOST_PIECES = 12;

/** The strength of what stands between two tokens: 0 for a space, up to a line break; undefined if it parts them. */
function levelBetween(text: string, left: Token, right: Token): number | undefined {
  if (right.from - left.to > LONGEST_GLUE) return undefined;
  let gap = text.slice(left.to, right.from);
  if (gap === ' ') return 0;
  if (right.label) return undefined;
  if (/[a-z]/i.test(gap)) gap = gap.replace(WRAPPERS, ',');
  if (gap.includes(BARRIER) || /[\p{L}\d=^]|->|\.\s|\n[ \t\r>]*\n/u.test(gap)) return undefined;
  return LEVELS.findLastIndex((separator) => separator.test(gap)) + 1;
}

export interface Neighbours {
  tokens: Token[];
  /** The level of the separator before each token but the first. */
  levels: number[];
}

/** Cuts the tokens wherever prose or a label stands between them. */
export function groupNeighbours(text: string, tokens: Token[]): Neighbours[] {
  const groups: Neighbours[] = [];
  tokens.forEach((token, index) => {
    const level = index > 0 ? levelBetween(text, tokens[index - 1], token) : undefined;
    if (level === undefined) groups.push({ tokens: [token], levels: [] });
    else {
      groups[groups.length - 1].tokens.push(token);
      groups[groups.length - 1].levels.push(level);
    }
  });
  return groups.filter((group) => !group.tokens.every(isWord));
}

/** The ways to take a group of neighbours: whole, without a doubtful end, or in pieces. */
export function listsOf(text: string, { tokens, levels }: Neighbours, weight = 1): List[] {
  const strongest = levels.reduce((most, level) => Math.max(most, level), 0);
  const cuts = levels.flatMap((level, index) => (level === strongest ? [index + 1] : []));
  if (cuts.length === levels.length) return withTrimmedEnds(text, tokens, weight);

  const pieces = [0, ...cuts].map((from, index) => {
    const to = cuts[index] ?? tokens.length;
    return { tokens: tokens.slice(from, to), levels: levels.slice(from, to - 1) };
  });
  const isEven = pieces.every((piece) => piece.tokens.length === pieces[0].tokens.length);
  const isLines = strongest === LINE_LEVEL;
  const split = SPLIT_WEIGHTS[isLines ? 'lines' : isEven ? 'even' : 'uneven'];
  return [
    ...withTrimmedEnds(text, tokens, weight * split.whole),
    ...(pieces.length > MOST_PIECES ? [] : pieces.flatMap((piece) => listsOf(text, piece, weight * split.piece))),
  ];
}

function withTrimmedEnds(text: string, tokens: Token[], weight: number): List[] {
  if (tokens.length === 1) return [{ tokens, weight }];
  const hasAddress = tokens.length === 2 && isAddressOf(tokens[0], tokens[1]);
  const first = 1 - (hasAddress ? WEIGHT.slip : doubtAbout(text, tokens[0], 'first').weight);
  const last = 1 - doubtAbout(text, tokens[tokens.length - 1], 'last').weight;
  return [
    { from: 0, to: tokens.length, chance: (1 - first) * (1 - last) },
    { from: 1, to: tokens.length, chance: first * (1 - last) },
    { from: 0, to: tokens.length - 1, chance: (1 - first) * last },
    { from: 1, to: tokens.length - 1, chance: first * last },
  ]
    .filter(({ from, to, chance }) => chance > 0 && from < to)
    .map(({ from, to, chance }) => ({ tokens: tokens.slice(from, to), weight: weight * chance }));
}
