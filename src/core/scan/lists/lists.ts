import { PLAIN_NUMBER, type Run } from '../run.js';
import { changeAt, type Spelling } from '../text/spellings.js';
import { WEIGHT } from '../weights.js';
import { type Doubt, doubtAboutList, isWord } from './doubts.js';
import { groupNeighbours, type List, listsOf, type Neighbours } from './groups.js';
import { isFragment, joinKin } from './kin.js';
import { withoutEchoes, withoutLabels } from './labels.js';
import { BINARY_READER, isSurelyBinary } from './readers/binary.js';
import { BOXED_READERS, isSurelyBoxed } from './readers/boxed.js';
import { DECIMAL_READERS } from './readers/decimal.js';
import { HEX_READERS } from './readers/hex.js';
import { byChance, digitCount, type Reader } from './readers/reader.js';
import { isSurelyWidened, WIDENED_READERS } from './readers/widened.js';
import { cutAtGaps } from './registers.js';
import { tabulate } from './tables/data.js';
import { findTokens, type Token } from './tokens.js';

const READERS: Reader[] = [...HEX_READERS, ...WIDENED_READERS, ...BOXED_READERS, ...DECIMAL_READERS, BINARY_READER];

/** Bounds the work on a text with thousands of separate numbers. */
const MOST_LISTS = { usual: 64, respelled: 8 };
const MOST_STRETCHES = 8;
/** Fewer bytes can give no value that would convince. */
const FEWEST_RESPELLED_BYTES = 4;
/** No value is convincing enough to make up for less. */
const LEAST_WEIGHT = WEIGHT.lookalike * WEIGHT.slip * WEIGHT.ambiguous;

/** Shapes that leave the other readers next to no chance. */
const GIVEAWAYS: [(tokens: Token[]) => boolean, Reader][] = [
  [isSurelyBinary, BINARY_READER],
  [
    (tokens) => tokens.length < 8 && tokens.some((token) => token.digits.length > 20 && isSurelyBinary([token])),
    BINARY_READER,
  ],
  [isSurelyWidened, WIDENED_READERS[0]],
  [(tokens) => isSurelyBoxed(tokens, 4), BOXED_READERS[0]],
  [(tokens) => isSurelyBoxed(tokens, 8), BOXED_READERS[1]],
];

/** Hex, decimal and binary numbers amid other text, in every way that they can be grouped and read. */
export function readSpelling(spelling: Spelling, isWholeText: boolean): { runs: Run[]; isCapped: boolean } {
  const { text, changes, mark } = spelling;
  const tokens = findTokens(text).map(
    (token): Token => (mark !== undefined && changeAt(changes ?? [], token.end - 1) ? { ...token, base: 10 } : token),
  );
  const { lists, isCapped } = listsIn(text, withoutEchoes(text, tokens));
  const kept = strongest(
    lists,
    MOST_LISTS[changes ? 'respelled' : 'usual'],
    ({ tokens, weight }) => weight * digitCount(tokens) * doubtAboutSpelling(spelling, tokens).weight,
  );
  return { runs: kept.flatMap((list) => readList(spelling, list, isWholeText)), isCapped };
}

function blanked(text: string, tokens: Token[]): string {
  const pieces = tokens.map(
    ({ from, to }, index) => text.slice(tokens[index - 1]?.to ?? 0, from) + ' '.repeat(to - from),
  );
  return pieces.join('') + text.slice(tokens.at(-1)?.to ?? 0);
}

/** The columns of tables, numbers that stand side by side, and kin that prose parts. */
function listsIn(original: string, tokens: Token[]): { lists: List[]; isCapped: boolean } {
  const { lists, notData, taken } = tabulate(original, tokens);
  const text = blanked(
    original,
    tokens.filter((token) => notData.has(token)),
  );
  const isNew = (list: { tokens: Token[] }): boolean => !list.tokens.every(({ start }) => taken.has(start));
  // The rows of several tables may take turns, as `voltage = …` and `current = …` do.
  const joinsTables = ({ tokens: [first, ...rest], weight }: List): boolean =>
    weight >= WEIGHT.habit && rest.some(({ start }) => taken.get(start) !== taken.get(first.start));
  const all = groupNeighbours(
    text,
    withoutLabels(
      text,
      tokens.filter((token) => !notData.has(token)),
    ),
  );
  const groups = all.filter(isNew);
  const kin =
    groups.length > 0 || new Set(taken.values()).size > 1
      ? joinKin(
          text,
          all.map((group) => group.tokens),
        )
      : [];
  const joined = [...lists, ...kin.filter((list) => isNew(list) || joinsTables(list))];
  const hasKin = new Set(
    joined.flatMap((list) => (list.weight >= WEIGHT.ambiguous ? list.tokens.map(({ start }) => start) : [])),
  );
  // Two labelled words may be a value and something else.
  const inFullList = new Set(kin.flatMap(({ tokens, weight }) => (weight === 1 && tokens.length > 2 ? tokens : [])));
  const kept = strongest(groups, MOST_LISTS.usual, (group) => digitCount(group.tokens));
  // A few bytes that have kin nearby are more likely a part than a whole.
  const alone = kept.flatMap((group) =>
    listsOf(
      text,
      group,
      (isFragment(group.tokens) && hasKin.has(group.tokens[0].start)) || inFullList.has(group.tokens[0])
        ? WEIGHT.slip
        : 1,
    ),
  );
  const isLost = (group: Neighbours): boolean =>
    !isFragment(group.tokens) && !hasKin.has(group.tokens[0].start) && !kept.includes(group);
  return { lists: withLabelsOf(lists, [...joined, ...alone]), isCapped: groups.some(isLost) };
}

/** A number keeps the label that its table gave it in every list. */
function withLabelsOf(tables: List[], lists: List[]): List[] {
  const labelled = new Map(
    tables.flatMap(({ tokens }) => tokens.filter(({ label }) => label).map((one) => [one.start, one])),
  );
  if (labelled.size === 0) return lists;
  return lists.map((list) => ({ ...list, tokens: list.tokens.map((token) => labelled.get(token.start) ?? token) }));
}

function strongest<Item>(items: Item[], count: number, strength: (item: Item) => number): Item[] {
  if (items.length <= count) return items;
  return items
    .map((item) => ({ item, strength: strength(item) }))
    .sort((left, right) => right.strength - left.strength)
    .slice(0, count)
    .map(({ item }) => item);
}

/** Numbers that another spelling leaves as they were have been read already, so here they weigh nothing. */
function doubtAboutSpelling({ text, changes, mark }: Spelling, tokens: Token[]): Doubt {
  if (!changes) return { weight: 1 };
  const touched = [...new Set(tokens.flatMap(({ end }) => changeAt(changes, end - 1) ?? []))];
  if (touched.length === 0) return { weight: 0 };
  const weights = touched.map(({ weight }) => weight);
  if (mark === undefined) {
    // A column of times is no coincidence, however smooth its digits are.
    return {
      weight: Math.min(...weights) * WEIGHT.ambiguous ** Math.min(touched.length, MOST_LISTS.usual),
      lookalike: touched[0].name ?? PLAIN_NUMBER,
    };
  }
  // Bytes that the mark also parts are a plain list.
  const isSeparator = tokens.some(({ from }, at) => at > 0 && text.slice(tokens[at - 1].to, from) === mark);
  const areBytes = ({ from, to }: Token): boolean =>
    text
      .slice(from, to)
      .split(/\D+/)
      .every((group) => Number(group) < 256);
  if (isSeparator && tokens.every(areBytes)) return { weight: 0 };
  // One clear case vouches for the others, and so does a separator that is not the mark.
  const isParted = tokens.length > 1 && !text.slice(tokens[0].to, tokens[1].from).startsWith(mark);
  return { weight: Math.max(...weights, isParted ? WEIGHT.secondGuess : 0) };
}

/** What is known of a stretch of a list, whichever reader takes it. */
interface Stretch {
  tokens: Token[];
  ofSpelling: Doubt;
  ofList: Doubt;
  /** The odds that just these numbers belong together. */
  odds: number;
  /** The reader that its shape gives away. */
  evident?: Reader;
}

function stretchOf(spelling: Spelling, list: List, from: number, to: number, isWholeText: boolean): Stretch {
  const { text } = spelling;
  const tokens = list.tokens.slice(from, to);
  const ofList = doubtAboutList(text, tokens, isWholeText && standsAlone(text, tokens));
  return {
    tokens,
    ofSpelling: doubtAboutSpelling(spelling, tokens),
    ofList,
    odds: list.weight * ofList.weight * leftOut(list.tokens, from - 1, -1) * leftOut(list.tokens, to, 1),
    evident: GIVEAWAYS.find(([isSure]) => isSure(tokens))?.[1],
  };
}

function readList(spelling: Spelling, list: List, isWholeText: boolean): Run[] {
  const { changes } = spelling;
  if (changes && !list.tokens.some(({ end }) => changeAt(changes, end - 1))) return [];
  const evidentInAll = isSurelyWidened(list.tokens) ? WIDENED_READERS[0] : undefined;
  const stretches = new Map<string, Stretch>();
  return READERS.flatMap((reader) =>
    stretchesOf(list.tokens, reader).flatMap(({ from, to }) => {
      const stretch = stretches.get(`${from} ${to}`) ?? stretchOf(spelling, list, from, to, isWholeText);
      stretches.set(`${from} ${to}`, stretch);
      const { tokens, ofSpelling, ofList, evident = evidentInAll } = stretch;
      const suits = evident && reader !== evident ? WEIGHT.lookalike * WEIGHT.secondGuess * byChance(tokens) : 1;
      const odds = stretch.odds * suits;
      // What is marked as something else is kept, to say so and to be shown on request.
      const least = ofList.weight === WEIGHT.marked ? WEIGHT.marked * WEIGHT.secondGuess : LEAST_WEIGHT;
      if (odds < least || ofSpelling.weight === 0) return [];
      const lookalike = ofSpelling.lookalike ?? ofList.lookalike;
      return reader
        .read(tokens, spelling.text)
        .flatMap(cutAtGaps)
        .filter((run) => !changes || run.bytes.length >= FEWEST_RESPELLED_BYTES)
        .map((run) => ({ ...run, weight: run.weight * odds * ofSpelling.weight, ...(lookalike && { lookalike }) }));
    }),
  );
}

function stretchesOf(tokens: Token[], reader: Reader): { from: number; to: number }[] {
  const stretches: { from: number; to: number }[] = [];
  tokens.forEach((token, index) => {
    if (!reader.accepts(token)) return;
    const last = stretches.at(-1);
    if (last?.to === index) last.to++;
    else stretches.push({ from: index, to: index + 1 });
  });
  return strongest(stretches, MOST_STRETCHES, ({ from, to }) => to - from);
}

/** How likely the neighbours from `index` on are no part of the stretch beside them. */
function leftOut(tokens: Token[], index: number, direction: 1 | -1): number {
  const [neighbour, edge] = [tokens[index], tokens[index - direction]];
  if (!neighbour) return 1;
  const [shorter, longer] = [neighbour.digits.length, edge.digits.length].sort((left, right) => left - right);
  const isOtherKind =
    longer > 2 * shorter + 2 ||
    (isWord(neighbour) && neighbour.digits.length > 1) ||
    (neighbour.base ?? 10) !== (edge.base ?? 10);
  if (isOtherKind) return WEIGHT.ambiguous;
  return WEIGHT.slip * (tokens[index + direction] ? WEIGHT.secondGuess : 1);
}

function standsAlone(text: string, tokens: Token[]): boolean {
  const [{ from }, { to }] = [tokens[0], tokens[tokens.length - 1]];
  return text.length - (to - from) < 20 && /^[ -/:-@[-`{-~\s]*$/.test(text.slice(0, from) + text.slice(to));
}
