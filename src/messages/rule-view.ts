import type { Confidence } from '../core/answer/confidence.js';
import type { Inspection } from '../core/explain/inspect.js';

export interface ExampleRow {
  bytes: string;
  value: string;
  unit?: string;
  fitted: string;
  isMissed: boolean;
}

/** A table of examples, and the rule that takes their bytes to their values. */
export interface RuleView {
  /** The sentence of each rule, best first. */
  rules: string[];
  /** So many of them come first as the fields of one layout, each for its own column of values. The others are rivals. */
  fields: number;
  /** Which of them the rest is about. */
  chosen: number;
  /** In the first rule. */
  confidence: Confidence;
  examples: ExampleRow[];
  notes: string[];
  /** The bits of one example, where the rule reads a float. */
  inspection?: Inspection;
  /** What the rule gives for further bytes, or why it gives nothing. */
  applied?: { value: string } | { fault: string };
}
