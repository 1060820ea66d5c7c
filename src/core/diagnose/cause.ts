import type { Confidence } from '../answer/confidence.js';
import type { Step } from './mistakes.js';

export interface Cause {
  steps: Step[];
  /** What the value really is, or is near where the mistake lost some of it. */
  value: string;
  explanation: string;
  fix: string;
}

export interface Weighed extends Cause {
  /** How often this happens, times the chance that it then gives the wrong value. */
  odds: number;
}

/** Causes this much less likely than the first are not listed. */
const FAR_BEHIND = 0.02;
const MOST_CAUSES = 5;
/** The least probability of the first cause for each word. */
const SURE = 0.96;
const LIKELY = 0.7;
/** The least probability that any of the causes is the true one, for them to be named. */
const WORTH_NAMING = 0.3;

const totalOf = (causes: Weighed[]): number => causes.reduce((sum, { odds }) => sum + odds, 0);

/** A cause says nothing new when another has the same steps, or the same value from some of them. */
const covers = (simpler: Cause, other: Cause): boolean =>
  simpler.steps.every((step) => other.steps.includes(step)) &&
  (simpler.value === other.value || simpler.steps.length === other.steps.length);

/** Gives the odds of each cause to a likelier one that covers it. */
function merged(weighed: Weighed[]): Weighed[] {
  const kept: Weighed[] = [];
  for (const cause of weighed.toSorted((left, right) => right.odds - left.odds)) {
    const simpler = kept.find((other) => covers(other, cause));
    if (simpler) simpler.odds += cause.odds;
    else kept.push({ ...cause });
  }
  return kept;
}

/** `accident` is the odds of the wrong value without any of the causes. */
export function judge(weighed: Weighed[], accident: number): { confidence: Confidence; causes: Cause[] } {
  const total = totalOf(weighed);
  if (total <= WORTH_NAMING * (total + accident)) return { confidence: 'none', causes: [] };
  const causes = merged(weighed);
  const probability = causes[0].odds / (total + accident);
  return {
    confidence: probability >= SURE ? 'sure' : probability >= LIKELY ? 'likely' : 'unsure',
    causes: causes
      .filter(({ odds }) => odds > causes[0].odds * FAR_BEHIND)
      .slice(0, MOST_CAUSES)
      .map(({ odds: _, ...cause }) => cause),
  };
}
