import { InputError } from '../input-error.js';
import { isEveryday } from '../number/everyday.js';
import { plainNumberText } from '../number/parse.js';
import { type Run, type Span, spanOf } from '../scan/run.js';
import { isFaint } from '../scan/scan.js';
import type { Source } from '../scan/text/encodings.js';
import { type Hint, NUMBER, parseHint } from './hint.js';

/** Words beside a number can be wrong, or about something else, far more often than a typed hint. */
const DOUBT = { stated: 0.03, mentioned: 0.4 };
const MOST_HINTS = 3;
const LONGEST_HINT = 40;

/** Not the start of something longer, such as 0x41, 41 88 58 81, a date or a version. */
const END =
  '(?![\\w:/-]{0,1}\\d|[.,]\\d|[a-fx][\\da-f]|[ ,]{1,2}(?:0x)?[\\da-f]{2,4}\\b[ ,]{1,2}(?:0x)?[\\da-f]{2}| [\\da-f]{4}\\b| ?(?:bits?|bytes?|words?|registers?)\\b)';
const AMOUNT = `(?!\\d{8}|0\\d)${NUMBER}`;
const EXPECTING =
  'should(?: \\w+){1,3}?|(?:supposed|meant|ought) to(?: \\w+){1,2}?|must be|expect\\w*(?: \\w+){0,3}?|represents?|corresponds? to|(?:real|actual|correct|true|right|known) (?:value|answer|result|number|reading)(?: \\w+)?|(?:display|meter|screen|lcd|panel) (?:shows|says|reads)|about|around|approx\\.?|approximately|roughly|close to|[~≈]';

/** Each pattern takes a millisecond or two to compile, so it is tried only on a text that has its sign. */
const STATED: [sign: RegExp, pattern: RegExp][] = [
  [/between/i, new RegExp(`\\b(between ${AMOUNT}(?: ?[a-z°%]{1,7})? and ?${AMOUNT})${END}`, 'gi')],
  [
    /[\dπ]\s?(?:to|\.\.|-)/i,
    new RegExp(
      `\\b(?<=range(?: of| is|:)? |(?:${EXPECTING}) )((?:from )?${AMOUNT} ?(?:to|\\.\\.|-) ?${AMOUNT})${END}`,
      'gi',
    ),
  ],
  [
    /[\dπ]|pi|tau/i,
    new RegExp(
      `(?<![a-z])(?:${EXPECTING})[ :=]{0,3}(?<!between |\\d)(${AMOUNT})${END}(?! ?(?:to|\\.\\.|-) ?\\d)`,
      'gi',
    ),
  ],
];
const MENTIONED = [
  /(?<![\w.,:/+-])(-?\d{1,9}(?:\.\d{1,20}(?:e[-+]?\d{1,2})?|(?<!\d, ?\d{1,9}),(?:\d{1,2}|\d{4,9}|(?<=\d{4},)\d{3})(?!, ?\d)))(?![.,:]?\d|\.[\da-f]{2}|[a-eg-z]\d)/gi,
];
/** A number that someone got is the wrong one, and a duration is no reading. */
const NOT_EXPECTED_BEFORE =
  /\b(?:g[eo]ts?|getting|gives?|gave|returns?|returned|prints?|outputs?|wrong|not|version|v|python|java)\b[^\d.]{0,12}$/i;
const NOT_EXPECTED_AFTER = /^ ?(?:[mµun]?s|sec\w*|min\w*|hours?|days?|years?|times)\b/i;

export interface TextHint extends Hint {
  /** The text says that this is what is expected, rather than just containing the number. */
  isStated: boolean;
}

/** Expected values that the selection itself names, most explicit first. */
export function findHints(context: string): TextHint[] {
  // Bare hex has neither a word nor a fraction, and the patterns are dear to compile.
  if (!/[^\da-fx\s]/i.test(context)) return [];
  const text = context.split('\n').map(plainNumberText).join('\n');
  const patterns = STATED.filter(([sign]) => sign.test(text)).map(([, pattern]) => pattern);
  const stated = collect(text.replace(/\n[> ]*/g, ' '), patterns, true);
  return (stated.length > 0 ? stated : collect(text, MENTIONED, false)).slice(0, MOST_HINTS);
}

function collect(text: string, patterns: RegExp[], isStated: boolean): TextHint[] {
  const hints = new Map<string, TextHint>();
  for (const match of patterns.flatMap((pattern) => [...text.matchAll(pattern)])) {
    const before = text.slice(Math.max(0, match.index - 24), match.index);
    const after = text.slice(match.index + match[0].length).slice(0, 10);
    const isGot = NOT_EXPECTED_BEFORE.test(before) && !/instead of|rather than/i.test(before);
    if (
      NOT_EXPECTED_AFTER.test(after) ||
      (isGot && (!isStated || /^(?:a[bpr]|ro|[~≈])/i.test(match[0])) && !/should/i.test(before))
    )
      continue;
    const hint = tryHint(match[1]);
    if (!hint || (!isStated && !isEveryday(hint.centre ?? 1))) continue;
    hints.set(hint.text, { ...hint, isStated, doubt: isStated ? DOUBT.stated : DOUBT.mentioned });
  }
  return [...hints.values()];
}

export function tryHint(text: string): Hint | undefined {
  try {
    return parseHint(text);
  } catch (error) {
    // An ambiguous number in someone's prose is simply no hint.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/**
 * The digits of "should be 2404" are the hint, so a run of just those is not ranked beside others. But a number that
 * is merely there, such as the "17254,39322" of a JSON array, is no hint if it makes a whole value as data.
 */
export function partHintsFromData(hints: TextHint[], runs: Run[], source: Source): { inText: TextHint[]; runs: Run[] } {
  if (typeof source !== 'string') return { inText: hints, runs };
  const spanOfHint = ({ text }: Hint): Span => {
    const start = source.search(text.replace(/\D/g, '\\D'));
    return { start, end: start + text.length };
  };
  const isData = (span: Span): boolean =>
    runs.some(
      (run) => !isFaint(run) && run.bytes.length >= 4 && run.ends.some((end) => end > span.start && end <= span.end),
    );
  const inText = hints.filter((hint) => hint.isStated || !isData(spanOfHint(hint)));
  const rest = runs.filter((run) => {
    const { start, end } = spanOf(run);
    return end - start > LONGEST_HINT || !inText.some((hint) => hint.text.includes(source.slice(start, end)));
  });
  return { inText, runs: rest.length > 0 ? rest : runs.filter(isFaint) };
}
