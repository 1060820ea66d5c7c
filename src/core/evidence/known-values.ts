// Several values that the user knows: typed into Expected, or named in the text beside the bytes.
import { InputError } from '../input-error.js';
import type { Span } from '../scan/run.js';
import { type Hint, parseHint } from './hint.js';
import { tryHint } from './hint-in-text.js';

export interface KnownValue {
  hint: Hint;
  name?: string;
  unit?: string;
  /** Where the text has its digits, unless it was typed. */
  span?: Span;
}

const MOST_KNOWN = 16;
const NUMBER = /[-+]?\d+(?:[.,]\d+)?/.source;
const UNIT = /°[CF]?|%(?:RH)?|[kmµhM]?(?:V|A|W|Wh|Hz|Pa|bar|m|g)|ppm|ppb|lx|lux|rpm|dBm?|K|C/.source;
/** "temperature 23.5 °C", "soc=87%", `"hum": 61.2` */
const NAMED = new RegExp(
  `(?<![\\w.])([a-z][a-z_]{0,23}\\d?)"?(?: ?[:=] ?| is | of | )(${NUMBER})(?: ?(${UNIT}))?(?![\\w-]|[.,:]\\d)`,
  'dgi',
);
/** They stand before a number without being its name. */
const NO_NAME =
  /^(?:about|and|around|approx|at|be|between|but|by|for|from|gets?|got|gives?|is|near|not|of|or|port|than|to|version|was|with)$/i;

/** "23.5, 61.2; battery 3.05 V". A comma and a space, or a semicolon, parts them. */
export function parseKnownValues(text: string): KnownValue[] {
  const whole = tryHint(text);
  if (whole) return [{ hint: whole }];
  const items = text
    .split(/; ?|, /)
    .map((item) => item.trim())
    .filter(Boolean);
  if (items.length > MOST_KNOWN) throw new InputError(`At most ${MOST_KNOWN} expected values can be given.`);
  return (items.length > 0 ? items : [text]).map((item) => {
    const [, name, rest] = /^([^\d:=]{1,100}?) ?[:= ] ?(\S.*)$/.exec(item) ?? [];
    const plain = tryHint(item);
    const hint = plain ?? (rest && tryHint(rest)) ?? undefined;
    const unit = /\d ?([^\d\s.,\]][^\d]{0,11})$/.exec(item)?.[1];
    return { hint: hint || parseHint(item), ...(!plain && { name }), ...(unit && unit !== 'or so' && { unit }) };
  });
}

/** Nothing unless there are several, and one has decimals: whole numbers beside bytes are lengths, ports and ids. */
export function findNamedValues(context: string, inSource: (at: number) => number): KnownValue[] {
  if (!/\d[.,]\d/.test(context)) return [];
  const found = [...context.matchAll(NAMED)].flatMap((match) => {
    const [, name, number, unit] = match;
    const [start, end] = (match.indices?.[2] ?? []).map(inSource);
    const hint = NO_NAME.test(name) || /^0\d/.test(number) ? undefined : tryHint(number);
    return hint?.centre ? [{ hint, name, span: { start, end }, ...(unit && { unit }) }] : [];
  });
  const isTelling = found.length > 1 && found.length <= MOST_KNOWN && found.some(({ hint }) => /[.,]/.test(hint.text));
  return isTelling ? found : [];
}
