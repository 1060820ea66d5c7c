import { InputError } from '../input-error.js';
import { toHostNumber } from '../number/exact.js';
import { parseNumber, plainNumberText } from '../number/parse.js';
import { quote } from '../wording.js';
import { massBetween } from './magnitudes.js';

/** An interval that the value may lie in, and how much of the user's belief rests on it. */
export interface Band {
  low: number;
  high: number;
  weight: number;
  /** The probability that any value lies in it. */
  prior: number;
  fit: 'exact' | 'near' | 'far';
}

/** What the user expects the value to be. */
export interface Hint {
  text: string;
  /** For a sentence: "about 17", "between 10 and 20". */
  phrase: string;
  bands: Band[];
  /** The ends of all the bands. */
  low: number;
  high: number;
  /** The number that was named, if one was. */
  centre?: number;
  /** The chance that the value is nothing like it. */
  doubt: number;
}

/** How a named number is believed: mostly what rounds to it, and less the further a value is off. */
const ROUNDS_TO_IT = 0.85;
const NEAR_BANDS = [
  { ratio: 1.005, weight: 0.055, fit: 'near' },
  { ratio: 1.025, weight: 0.045, fit: 'near' },
  { ratio: 1.1, weight: 0.032, fit: 'near' },
  { ratio: 1.3, weight: 0.015, fit: 'near' },
  { ratio: 2, weight: 0.003, fit: 'far' },
] as const;
const TYPED_HINT_DOUBT = 2e-4;

export const NUMBER =
  '[-+]?(?:(?:\\d+(?:[.,]\\d+)*|\\.\\d+)(?:e[-+]?\\d+| ?\\* ?10\\^[-+]?\\d+)?(?:/\\d+)?|pi\\b|π|tau\\b)';
/** Latin, Greek, Cyrillic, signs such as Ω and ℃, and CJK. `\p{L}` would take 20 ms to compile when the popup opens. */
const LETTERS = 'a-zµ\\u00c0-\\u00d6\\u00d8-\\u052f\\u2100-\\u214f\\u3040-\\ud7a3';
const UNIT = `(?: ?(?!to\\b|and\\b)[${LETTERS}°%$€][${LETTERS}°%/^\\d]{0,11}(?: [${LETTERS}]{1,11})?)??`;
const ROUGHLY =
  '(?:(?:about|around|approx(?:\\.|imately)?|roughly|near(?:ly)?|close to|circa|ca\\.?|exactly|[~≈=]) ?)?';
const QUANTITY = `(${NUMBER})${UNIT}`;

const form = (pattern: string): RegExp => new RegExp(`^${ROUGHLY}${pattern}(?: or so)?\\.?$`);

const FORMS: [RegExp, (text: string, ...numbers: string[]) => Hint][] = [
  [form(`(${NUMBER}|e)${UNIT}`), aboutNumber],
  [form(`(?:between |from )?${QUANTITY} ?(?:and|to|\\.{2,3}|-|~) ?${QUANTITY}`), between],
  [form(`\\[${QUANTITY}[,;] ${QUANTITY}\\]`), between],
  [
    form(`${QUANTITY} ?(?:±|\\+/?-) ?${QUANTITY}`),
    (text, centre, spread) => {
      const reach = Math.abs(hostNumber(spread)) * (/%\.?$/.test(text) ? Math.abs(hostNumber(centre)) / 100 : 1);
      return within(text, hostNumber(centre) - reach, hostNumber(centre) + reach, text);
    },
  ],
  [
    form(`(?:>=?|≥|above|over|more than|greater than|at least) ?${QUANTITY}`),
    (text, low) => within(text, hostNumber(low), Infinity, `above ${low}`),
  ],
  [
    form(`(?:<=?|≤|below|under|less than|up to|at most) ?${QUANTITY}`),
    (text, high) => within(text, -Infinity, hostNumber(high), `below ${high}`),
  ],
  [form('positive'), (text) => within(text, 0, Infinity, 'positive')],
  [form('negative'), (text) => within(text, -Infinity, 0, 'negative')],
];

export function parseHint(text: string): Hint {
  const plain = text.length < 200 ? plainNumberText(text).replace(/(?<=\d)[_' ](?=\d{3}\b)/g, '') : '';
  for (const [pattern, build] of FORMS) {
    const match = pattern.exec(plain.toLowerCase());
    if (match) return build(text.trim(), ...match.slice(1));
  }
  throw new InputError(
    `The expected value ${quote(text.trim())} was not understood. Try 17.04, about 230, 10..20, -40 to 85 or > 0.`,
  );
}

function hostNumber(text: string): number {
  const number = toHostNumber(parseNumber(text).value);
  if (Number.isFinite(number)) return number;
  throw new InputError(`The expected value ${quote(text)} is too large to search for.`);
}

const band = (low: number, high: number, weight: number, fit: Band['fit']): Band => ({
  low,
  high,
  weight,
  fit,
  prior: massBetween(low, high),
});

const spanning = (bands: Band[]): Pick<Hint, 'bands' | 'low' | 'high'> => ({
  bands,
  low: Math.min(...bands.map(({ low }) => low)),
  high: Math.max(...bands.map(({ high }) => high)),
});

function aboutNumber(text: string, written: string): Hint {
  const centre = hostNumber(written);
  const { value } = parseNumber(written);
  const isDecimal = value.kind === 'finite' && value.divisor === 1n;
  const halfUnit = isDecimal ? 0.5 * 10 ** value.tens : 0;
  // The zeros that end a whole number may or may not be meant.
  const zeros = centre && /^[-+]?[\d,]+$/.test(written) ? (/0*$/.exec(written.replace(/,/g, ''))?.[0].length ?? 0) : 0;
  const reaches = Array.from({ length: zeros + 1 }, (_, count) => halfUnit * 10 ** count)
    .filter((reach, count) => count === 0 || reach <= 0.05 * Math.abs(centre))
    .slice(-4)
    .map((reach) => Math.max(reach, Math.abs(centre) * 1e-15) * (1 + 1e-9));
  const exact = reaches.map((reach) => band(centre - reach, centre + reach, ROUNDS_TO_IT / reaches.length, 'exact'));
  const near = NEAR_BANDS.map(({ ratio, weight, fit }) =>
    band(Math.min(centre / ratio, centre * ratio), Math.max(centre / ratio, centre * ratio), weight, fit),
  );
  return {
    text,
    phrase: `about ${written}`,
    ...spanning(centre ? [...exact, ...near] : exact),
    centre,
    doubt: TYPED_HINT_DOUBT,
  };
}

function between(text: string, first: string, second: string): Hint {
  const [low, high] = [hostNumber(first), hostNumber(second)].sort((left, right) => left - right);
  return low === high ? aboutNumber(text, first) : within(text, low, high, `between ${first} and ${second}`);
}

function within(text: string, low: number, high: number, phrase: string): Hint {
  if (low === high) return aboutNumber(text, String(low));
  const slack = (end: number): number => 0.1 * Math.min(Math.abs(end), high - low);
  const near = band(low - (slack(low) || 0), high + (slack(high) || 0), 0.03, 'far');
  return { text, phrase, ...spanning([band(low, high, 0.97, 'exact'), near]), doubt: TYPED_HINT_DOUBT };
}

/** How a value stands to the hint; undefined if it is nothing like it. `step` is the gap to the next code. */
export function fitOf({ bands }: Hint, value: number, step = 0): Band['fit'] | undefined {
  for (let at = 0; at < bands.length; at++)
    if (value + step / 2 >= bands[at].low && value - step / 2 <= bands[at].high) return bands[at].fit;
  return undefined;
}
