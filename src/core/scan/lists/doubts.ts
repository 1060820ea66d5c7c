import { WEIGHT } from '../weights.js';
import { markOf } from './marks.js';
import { digitCount } from './readers/reader.js';
import { looksDecimal, type Token } from './tokens.js';

const HEX_LETTER_WORDS =
  /^(?:[a-f]|be|ad|add|ace|bad|bed|bee|cab|dad|dec|def|fed|fee|face|fade|feed|dead|deaf|beef|cafe|babe|added|faced|faded|decade|facade|(?:ef|de)faced?|acceded?|abcd|dcba|cdab|badc|abcdef|bf16|f16|f32|f64|b64)$/;
const NAMES_SOMETHING_ELSE =
  /\b(addr(?:ess)?|at|location|offset|errno|(?:getlast)?error(?:\(\))?|exception|(?:error|exit|status|exception|fault|stop) code|crc\w{0,2}|checksum|[pu]?id|port|len|length|size|count|line|slave|unit|baud\w*|version|revision|(?:order|part|serial|ticket|invoice) (?:no\.?|number)|serial|issue|bug|isbn|ieee|mask|seed|timestamp)(?: is)?[\s:=#(-]{1,3}$/i;
const NAMES_OTHER_LIST =
  /\b(ports|pins|lines|pages|years|versions|ids|issues|sizes|baud ?rates)(?: are)?[\s:=([]{1,3}$/i;
const UNIT_AFTER =
  /^[ -]?(?:%(?![\da-f]{2})|°|(?:bits?|bytes?|words?|registers?|values?|rows?|items?|elements?|floats?|times|[mµun]?s|sec\w*|[km]?hz|baud|[mk]?[vw]|volts?|degrees?|[kmg]i?b)\b)/i;

const ANNOUNCES_BYTES = /(?:<buffer |\b(?:hex|bytes|data|payload) ?[:=][\s[({]{0,3})$/i;
/** A year, or a figure such as 500 or 12000. */
const ROUND_FIGURE = /^(?:(?:19|20)\d\d|\d{1,2}0{2,5})$/;
/** The hex digits of a float32. Fewer are seldom data in prose. */
const FULL_VALUE = 8;

/** The odds that numbers are data, going by the words around them, and what else they may be. */
export interface Doubt {
  weight: number;
  lookalike?: string;
}

const NO_DOUBT: Doubt = { weight: 1 };

export const isWord = (token: Token): boolean => !token.base && HEX_LETTER_WORDS.test(token.digits);

const textBefore = (text: string, { from }: Token): string => text.slice(Math.max(0, from - 20), from);

/** Judges a token at the edge of a list by the prose beside it. */
export function doubtAbout(text: string, token: Token, edge: 'first' | 'last' | 'only'): Doubt {
  const before = edge === 'last' ? '' : textBefore(text, token);
  const after = edge === 'first' ? '' : text.slice(token.to, token.to + 12);
  const isAlone = edge === 'only';
  const weight = isAlone ? WEIGHT.lookalike * WEIGHT.ambiguous : WEIGHT.ambiguous;
  const mark = edge === 'last' ? undefined : markOf(text, token);
  if (mark) return { weight: isAlone ? WEIGHT.marked : weight, lookalike: mark };
  const named = before && NAMES_SOMETHING_ELSE.exec(before)?.[1];
  if (named) return { weight, lookalike: `the number that goes with "${named}"` };
  if (after && looksDecimal(token) && UNIT_AFTER.test(after)) return { weight };
  const isShortDecimal = isAlone && /^\d{1,6}$/.test(token.digits);
  if (isShortDecimal && /(?:[a-z] |\()#$/.test(before)) return { weight };
  if (isShortDecimal && text[token.from] === '$') return { weight: WEIGHT.secondGuess, lookalike: 'a price' };
  if (!isWord(token)) return NO_DOUBT;
  if (/^\W{1,3}0x/i.test(text.slice(token.to, token.to + 5))) return { weight: WEIGHT.lookalike };
  const startsProse = /^ [a-z]/i.test(after);
  if (/[a-z] $/i.test(before) || (startsProse && token.digits.length === 1)) return { weight: WEIGHT.secondGuess };
  return startsProse ? { weight: WEIGHT.habit } : NO_DOUBT;
}

/** So many numbers of a list show whether it is one of hashes or the like. */
const MOST_SAMPLED = 8;

/** What a list is marked as, if marked numbers have most of its digits and no whole value is unmarked. */
function markOfAll(text: string, tokens: Token[]): string | undefined {
  const sample = tokens.slice(0, MOST_SAMPLED);
  const marks = sample.map((token) => markOf(text, token));
  const unmarked = sample.filter((_, index) => !marks[index]);
  const isMarked =
    2 * digitCount(unmarked) < digitCount(sample) && unmarked.every(({ digits }) => digits.length < FULL_VALUE);
  return isMarked ? marks.find(Boolean) : undefined;
}

/** Prose is full of short numbers and of words made of hex letters. `standsAlone`: nothing else is in the text. */
export function doubtAboutList(text: string, tokens: Token[], standsAlone: boolean): Doubt {
  const [first] = tokens;
  if (tokens.every(isWord)) return { weight: WEIGHT.unmistakable };
  const mark = markOfAll(text, tokens);
  if (mark) return { weight: WEIGHT.marked, lookalike: mark };
  if (standsAlone) return NO_DOUBT;
  const named = tokens.length === 1 ? doubtAbout(text, first, 'only') : NO_DOUBT;
  if (named.weight < 1) return named;

  const isDecimal = tokens.every(looksDecimal);
  const listed = isDecimal && NAMES_OTHER_LIST.exec(textBefore(text, first))?.[1];
  if (listed) return { weight: WEIGHT.lookalike * WEIGHT.slip, lookalike: `a list of ${listed}` };
  if (tokens.some(({ base }) => base === 16 || base === 2) || tokens.length >= 4) return NO_DOUBT;
  if (tokens.length > 1 && ANNOUNCES_BYTES.test(textBefore(text, first))) return { weight: WEIGHT.habit };
  return { weight: weightOfFew(tokens, isDecimal) };
}

/** For up to three numbers that nothing marks as data. */
function weightOfFew(tokens: Token[], isDecimal: boolean): number {
  const count = digitCount(tokens);
  const isShort = count < FULL_VALUE;
  const hasOnlyLetters = !tokens.some(({ digits }) => /\d/.test(digits));
  const isEveryday = tokens.every(({ digits, base }) => digits.length <= 3 || (!base && ROUND_FIGURE.test(digits)));
  if (count <= 3 || (isDecimal && isEveryday) || (hasOnlyLetters && isShort && tokens.length === 1))
    return WEIGHT.lookalike;
  if (isDecimal) return isShort ? WEIGHT.secondGuess : WEIGHT.habit;
  return isShort || hasOnlyLetters ? WEIGHT.ambiguous : 1;
}
