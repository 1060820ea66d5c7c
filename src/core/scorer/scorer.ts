// Logistic regression: the log odds that a proposed float is true are the sum of its features times their weights.
import {
  type Evidence,
  FEATURES,
  FEATURES_OF,
  type Feature,
  type Name,
  type Setting,
  type Weights,
} from './features.js';

/** A float's features, in the order that its setting lists them. */
export interface Features {
  setting: Setting;
  values: number[];
}

/** In logs, what a feature must add or take to be worth a word. */
const NOTABLE = 0.7;
/** More values than these are scored as a column, even where they are all that the bytes hold. */
const FEW = 8;

export function featuresOf(evidence: Evidence): Features {
  const setting = evidence.asWhole > 0.5 && evidence.count <= FEW ? 'whole' : evidence.around ? 'field' : 'column';
  return { setting, values: FEATURES_OF[setting].map((name) => FEATURES[name].of(evidence)) };
}

const termsOf = ({ setting, values }: Features, weights: Weights): number[] =>
  FEATURES_OF[setting].map((name, at) => (weights[setting][name] ?? 0) * values[at]);

const has = ({ setting, values }: Features, name: Name): boolean =>
  values[(FEATURES_OF[setting] as Name[]).indexOf(name)] > 0;

/** The bytes are one float32 or float64, big- or little-endian, and no other order gives an everyday value. */
export const isPlainWord = (features: Features): boolean =>
  has(features, 'onlyOrder') && !has(features, 'swapped') && !has(features, 'narrow') && !has(features, 'rareFormat');

export const logOddsOf = (features: Features, weights: Weights): number =>
  termsOf(features, weights).reduce((sum, term) => sum + term);

export const probabilityOf = (logOdds: number): number => 1 / (1 + Math.exp(-logOdds));

/** What weighs most for a float and against it, in words, the weightiest first. */
export function groundsOf(features: Features, weights: Weights): Record<'pro' | 'contra', string[]> {
  const terms = termsOf(features, weights);
  const notable = [...terms.keys()]
    .filter((at) => Math.abs(terms[at]) > NOTABLE)
    .sort((left, right) => Math.abs(terms[right]) - Math.abs(terms[left]));
  const wordsOf = (side: 'pro' | 'contra'): string[] =>
    notable
      .filter((at) => terms[at] > 0 === (side === 'pro'))
      .flatMap((at) => (FEATURES[FEATURES_OF[features.setting][at]] as Feature)[side] ?? []);
  return { pro: wordsOf('pro'), contra: wordsOf('contra') };
}
