import { quote } from '../../../wording.js';
import { type Run, RunBuilder } from '../../run.js';
import { innerStrayNotes, strayNotes } from '../../strays.js';
import { WEIGHT } from '../../weights.js';
import { looksDecimal, looksHex, type Token } from '../tokens.js';
import { byChance, digitCount, hasLeadingZero, isProgramList, labelsOf, type Reader, wordsNamed } from './reader.js';

const UNITS = [1, 2, 4, 8];
const MAC_ADDRESS = /^\w\w(?::\w\w){5}$/;

/** How much less likely a stretch is hex when it also suits decimal, or C's octal. */
function againstDecimal(tokens: Token[], text: string, unit: number): number {
  if (!tokens.every(looksDecimal)) return 1;
  if (unit === 2 && tokens.length >= 4 && tokens.every(({ digits }) => /^0[0-3][0-7]{2}$/.test(digits)))
    return WEIGHT.slip;
  if (tokens.some(hasLeadingZero)) return 1;
  // Decimal needs fewer bytes for these digits, so hex would have avoided its letters by a great chance.
  const fitsNarrower = unit > 1 && tokens.every(({ digits }) => Number(digits) < 256 ** (unit / 2));
  if (fitsNarrower) return WEIGHT.lookalike * byChance(tokens);
  return (isProgramList(tokens, text) ? WEIGHT.secondGuess : WEIGHT.habit) * byChance(tokens);
}

/** A list that marks its first number only is hex throughout; one that marks some is not. */
function mixedMarking(tokens: Token[]): number {
  const hasBare = tokens.some((token) => !token.base && token.digits.length > 1 && looksDecimal(token));
  return hasBare && tokens.slice(1).some(({ base }) => base) ? WEIGHT.slip : 1;
}

/** Whoever drops leading zeros drops them all. */
function droppedZeros(tokens: Token[], unit: number): number {
  const short = tokens.filter(({ digits }) => digits.length < 2 * unit);
  if (short.length === 0) return 1;
  const isConsistent = !tokens.some(hasLeadingZero);
  if (short.every(({ base, digits }) => base || digits === '0')) return isConsistent ? WEIGHT.habit : WEIGHT.ambiguous;
  return (
    (isConsistent ? WEIGHT.ambiguous : WEIGHT.slip) * (unit === 1 ? 1 : WEIGHT.ambiguous ** Math.min(short.length, 4))
  );
}

const standsOneALine = (tokens: Token[], text: string): boolean =>
  tokens.every(({ from }, index) => index === 0 || /[\r\n]/.test(text.slice(tokens[index - 1].to, from)));

const CUT = 'The selection may be cut';

const endsText = (text: string, { to }: Token): boolean => text.length - to < 3 && text.slice(to).trim() === '';

/** One short word, at an edge of the selection. Behind a prefix it may only have lost its zeros, unless others kept theirs. */
function isCutOff(tokens: Token[], short: Token[], text: string): boolean {
  const [word] = short;
  if (short.length !== 1 || tokens.length < 2) return false;
  if (word === tokens[0]) return !word.base && word.from === 0;
  return word === tokens.at(-1) && endsText(text, word) && (!word.base || tokens.some(hasLeadingZero));
}

function readWords(tokens: Token[], text: string, unit: number): Run[] {
  if (!tokens.some(({ digits }) => digits.length > unit || unit === 1)) return [];
  const builder = new RunBuilder();
  for (const token of tokens) {
    builder.addPadding((2 * unit - token.digits.length) * 4, token.start);
    builder.addDigits(text, token, 4);
  }
  // A line's whole payload is often written as one word.
  const isBareWord = !tokens[0].base && (tokens.length === 1 || (unit > 2 && standsOneALine(tokens, text)));
  const short = tokens.filter(({ digits }) => digits.length < 2 * unit);
  const notes =
    tokens.length > 1 ? strayNotes(text, { start: tokens[0].from, end: tokens[tokens.length - 1].to }, 2 * unit) : [];
  notes.push(...innerStrayNotes(text, tokens, 2 * unit));
  const isCut = isCutOff(tokens, short, text);
  if (short.length > 0) {
    const others = short.length > 1 ? ', as did others' : '';
    const written = quote(text.slice(short[0].from, short[0].to));
    const remark = `${written} is short of ${2 * unit} digits, so it got leading zeros${others}.`;
    const at = short[0].from;
    notes.push(isCut ? { text: `${CUT}: ${remark}`, at, isWarning: true } : { text: remark, at });
  }
  const isMac = unit === 1 && tokens.length === 6 && MAC_ADDRESS.test(text.slice(tokens[0].from, tokens[5].to));
  const weight = againstDecimal(tokens, text, unit) * mixedMarking(tokens) * droppedZeros(tokens, unit);
  return [
    builder.build({
      notation: `hex ${wordsNamed(unit, tokens.length)}`,
      writing: unit === 1 ? 'bytes' : isBareWord ? 'digits' : 'numbers',
      unit,
      weight: weight * (isMac ? WEIGHT.lookalike : 1),
      ...(isMac && { lookalike: 'a MAC address' }),
      ...(isCut && { isIncomplete: true }),
      notes,
      ...labelsOf(tokens),
    }),
  ];
}

const fullWords = (unit: number): Reader => ({
  accepts: (token) => looksHex(token) && token.digits.length === 2 * unit,
  read: (tokens, text) => readWords(tokens, text, unit),
});

const shortWords = (unit: number): Reader => ({
  accepts: (token) =>
    looksHex(token) &&
    (token.digits.length === 2 * unit ||
      (token.digits.length < 2 * unit && (token.base === 16 || !hasLeadingZero(token)))),
  read(tokens, text) {
    const isFull = tokens.every(({ digits }) => digits.length === 2 * unit);
    // Alone, an even count of digits is whole bytes, unless a prefix says that it is a number.
    const isWholeBytes = tokens.length === 1 && !tokens[0].base && tokens[0].digits.length !== 2 * unit - 1;
    return isFull || isWholeBytes ? [] : readWords(tokens, text, unit);
  },
});

const HASH_LENGTHS = [32, 40, 64];

/** Digits run together whatever their grouping: one long string, uneven groups, a word wrapped over lines. */
const digitString: Reader = {
  accepts: looksHex,
  read(tokens, text) {
    const [first, last] = [tokens[0], tokens[tokens.length - 1]];
    const count = digitCount(tokens);
    const isUniform = tokens.every(({ digits }) => digits.length === first.digits.length);
    if (count < 3 || (isUniform && UNITS.includes(first.digits.length / 2))) return [];
    const isEven = tokens.every(({ digits }) => digits.length % 2 === 0);
    if ((!isEven || !first.base) && tokens.slice(1).some(({ base }) => base)) return [];

    const isWrapped = standsOneALine(tokens, text);
    const grouping =
      tokens.length === 1 || (isWrapped && isEven)
        ? 1
        : isUniform || isWrapped || isEven
          ? WEIGHT.ambiguous
          : WEIGHT.slip;
    const mayBeDecimal =
      tokens.every(looksDecimal) && !tokens.some(hasLeadingZero) && (tokens.length > 1 || count <= 20);
    const isHash = tokens.length === 1 && !first.base && HASH_LENGTHS.includes(count) && !/000/.test(first.digits);
    const traits = {
      notation: 'hex digits',
      writing: tokens.length === 1 && first.base ? 'digits' : 'bytes',
      weight:
        grouping *
        (mayBeDecimal
          ? (isWrapped && count % 4 === 0 ? WEIGHT.ambiguous : WEIGHT.slip * WEIGHT.secondGuess) * byChance(tokens)
          : 1) *
        (isHash ? WEIGHT.lookalike : 1),
      ...(isHash && { lookalike: 'a hash' }),
    } as const;

    const build = (padding?: 'front' | 'back'): Run => {
      const builder = new RunBuilder();
      if (padding === 'front') builder.addPadding(4, first.start);
      for (const token of tokens) builder.addDigits(text, token, 4);
      if (padding === 'back') builder.addPadding(4, last.end - 1);
      if (!padding) return builder.build(traits);
      const note = {
        text: `There is an odd number of hex digits (${count}), so a 0 was put at the ${padding}. A digit may be missing.`,
        at: padding === 'front' ? first.start : last.end - 1,
      };
      return builder.build({ ...traits, weight: traits.weight * WEIGHT.slip, notes: [note] });
    };
    if (count % 2 === 0) return [build()];
    return count < 7 ? [] : [build('front'), build('back')];
  },
};

/** The same for strings too long to be words, whatever stands beside them. */
const longDigitString: Reader = { ...digitString, accepts: (token) => looksHex(token) && token.digits.length > 8 };

export const HEX_READERS: Reader[] = [...UNITS.map(fullWords), ...UNITS.map(shortWords), digitString, longDigitString];
