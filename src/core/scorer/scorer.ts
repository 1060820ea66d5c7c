// Logistic regression: the log odds that a proposed float is true are the sum of its features times their weights.
import { type Evidence, FEATURES, type Feature, type Weights } from './features.js';

const NAMES = Object.keys(FEATURES) as (keyof Weights)[];
/** In logs, what a feature must add or take to be worth a word. */
const NOTABLE = 0.7;

export const featuresOf = (evidence: Evidence): number[] => NAMES.map((name) => FEATURES[name].of(evidence));

export function probabilityOf(features: number[], weights: Record<string, number>): number {
  const logOdds = NAMES.reduce((sum, name, at) => sum + weights[name] * features[at], 0);
  return 1 / (1 + Math.exp(-logOdds));
}

/** What weighs most for a float and against it, in words, the weightiest first. */
export function groundsOf(features: number[], weights: Weights): Record<'pro' | 'contra', string[]> {
  const terms = NAMES.map((name, at) => ({ ...(FEATURES[name] as Feature), logOdds: weights[name] * features[at] }));
  terms.sort((left, right) => Math.abs(right.logOdds) - Math.abs(left.logOdds));
  return {
    pro: terms.flatMap(({ pro, logOdds }) => (pro && logOdds > NOTABLE ? pro : [])),
    contra: terms.flatMap(({ contra, logOdds }) => (contra && logOdds < -NOTABLE ? contra : [])),
  };
}
