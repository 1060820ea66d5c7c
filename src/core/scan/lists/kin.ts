import { WEIGHT } from '../weights.js';
import { doubtAbout } from './doubts.js';
import type { List } from './groups.js';
import { looksDecimal, type Token } from './tokens.js';

/** Something that separate groups of numbers can have in common, and how strongly it says that they are one list. */
interface Kinship {
  keyOf: (text: string, tokens: Token[]) => string | undefined;
  weight: (groups: Token[][]) => number;
}

const FARTHEST_KIN = 200;
/** More than this are the numbers of a long piece of prose. */
const MOST_KIN = 64;
/** Prose does not have so many whole values in hex that are written alike: they are a log or a listing. */
const KIN_OF_A_LOG = 16;

/** Too few digits to be a float32 alone. */
export const isFragment = (tokens: Token[]): boolean =>
  tokens.length < 4 && tokens.reduce((sum, { digits }) => sum + digits.length, 0) < 8;

const isFragments = (groups: Token[][]): boolean => groups.some(isFragment);

const isLog = (groups: Token[][]): boolean =>
  groups.length >= KIN_OF_A_LOG && !isFragments(groups) && !groups.flat().every(looksDecimal);

function shapeOf({ base, digits }: Token): string {
  // A prefix shows where a number starts, so its leading zeros are often dropped.
  return base === 16 ? `0x${Math.max(1, Math.ceil(Math.log2(digits.length)))}` : `${base} ${digits.length}`;
}

/** The sign or word that introduces a group, such as "=" or "received byte". */
function leadOf(text: string, [token]: Token[]): string | undefined {
  if (token.label) return '=';
  const before = text.slice(Math.max(0, token.from - 32), token.from);
  if (/(?:[:=]|[=-]>)[\s'"]{0,9}$/.test(before)) return '=';
  return /([a-z]{2,})[^a-z]*$/i.exec(before)?.[1].toLowerCase();
}

/** `P=c43b27d1, Q=4391e6a3`: whole words in hex, each behind its own name. */
function labelledWordOf(text: string, tokens: Token[]): string | undefined {
  const [{ digits, base }] = tokens;
  const isWord = tokens.length === 1 && [8, 16].includes(digits.length) && (base ?? 16) === 16;
  return isWord && leadOf(text, tokens) === '=' ? `${base} ${digits.length}` : undefined;
}

const KINSHIPS: Kinship[] = [
  { keyOf: labelledWordOf, weight: (groups) => (groups.flat().every(looksDecimal) ? WEIGHT.secondGuess : 1) },
  { keyOf: leadOf, weight: (groups) => (isFragments(groups) ? WEIGHT.habit : WEIGHT.secondGuess) },
  {
    keyOf: (_, tokens) =>
      tokens.every((token) => shapeOf(token) === shapeOf(tokens[0])) ? shapeOf(tokens[0]) : undefined,
    weight: (groups) => (isFragments(groups) && !groups.flat().every(looksDecimal) ? WEIGHT.ambiguous : WEIGHT.slip),
  },
  {
    keyOf: (_, tokens) => (tokens.length === 1 && looksDecimal(tokens[0]) ? 'decimal' : undefined),
    weight: (groups) => (groups.some(([{ digits }]) => digits.length > 2) ? WEIGHT.secondGuess : WEIGHT.slip),
  },
];

/** Joins groups that prose or labels part, such as `reg 2 = 2000, reg 3 = 447A`. */
export function joinKin(text: string, groups: Token[][]): List[] {
  const candidates = groups.filter(
    (tokens) => tokens.length > 1 || doubtAbout(text, tokens[0], 'only').weight > WEIGHT.lookalike || tokens[0].label,
  );
  return KINSHIPS.flatMap(({ keyOf, weight }) => {
    const families: Token[][][] = [];
    const latest = new Map<string, Token[][]>();
    for (const tokens of candidates) {
      const key = keyOf(text, tokens);
      if (key === undefined) continue;
      const family = latest.get(key);
      if (family && tokens[0].from - (family.at(-1)?.at(-1)?.to ?? 0) <= FARTHEST_KIN) family.push(tokens);
      else latest.set(key, families[families.push([tokens]) - 1]);
    }
    return families
      .filter((family) => family.length > 1)
      .map((family) => ({
        tokens: family.flat(),
        weight: isLog(family) ? WEIGHT.habit : weight(family) * (family.length > MOST_KIN ? WEIGHT.slip : 1),
      }));
  });
}
