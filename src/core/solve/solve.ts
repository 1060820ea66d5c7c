import type { Confidence } from '../answer/confidence.js';
import { spacedHex } from '../formats/bytes.js';
import { InputError, requireOptions } from '../input-error.js';
import { describeField } from '../model/describe.js';
import { type Field, positionsOf } from '../model/field.js';
import { readFinite } from '../model/read.js';
import { type Recipe, toRecipe } from '../model/recipe.js';
import { requireWithinLimit } from '../scan/text/limit.js';
import { type Example, requireHex, tableOf, tablesIn } from './examples/table.js';
import { bestFindings, type Finding, type Findings, pairsOf } from './findings.js';
import { looksLikeExamples } from './gate.js';
import { limitNotes, notesOn, secondReadings, whyNoRule } from './notes.js';
import { misses } from './verdict.js';

export interface Rule {
  /** Which column of values it explains, counted in the order of the text among those that have a rule. */
  column: number;
  description: string;
  recipe: Recipe;
  /** The values of its column, for each example; empty where there is none. */
  posted: string[];
  /** What it gives for each example; empty where that is no number. */
  fitted: string[];
  /** The examples that it misses. */
  misfits: number[];
  /** What it gives for each hex string in `apply`. */
  applied: (string | null)[];
}

export interface Solution {
  /** In the first rule. */
  confidence: Confidence;
  /** As they were read, with the values of the first rule's column. */
  examples: Example[];
  /** The best of each column, best first. Unless the first is sure, its rivals follow. */
  rules: Rule[];
  notes: string[];
}

/** In readings tried times rows. A right-click may be no such question, so it starts with a glance. */
const EFFORT = { asked: 8e6, glance: 4e5 };

function solutionOf({ table, findings, isPartial }: Findings, further: number[][]): Solution {
  const [first] = findings;
  const column = first?.column ?? table.columns[0];
  const shown = [...table.rows.keys()].filter((row) => column?.values[row]);
  const pairs = column ? pairsOf(table, column) : [];
  const examples = pairs.map(({ posted: { text, unit } }, at) => ({
    bytes: spacedHex(table.rows[shown[at]]),
    value: text,
    ...(unit && { unit }),
  }));
  const limits = limitNotes(table, pairs, isPartial && first?.confidence !== 'sure');
  if (!first)
    return { confidence: 'none', examples, rules: [], notes: [...whyNoRule(pairs, table.rows.length > 0), ...limits] };

  const startOf = ({ column }: Finding): number => column.places.find((at) => at !== undefined) ?? 0;
  const ruleOf = (finding: Finding, field: Field): Rule => {
    const isWhole = (bytes: number[]): boolean => positionsOf(field).every((at) => bytes.at(at) !== undefined);
    // Top bytes may be left out only where the examples do so too.
    const mayBeShort = !pairs.every(({ bytes }) => isWhole(bytes));
    return {
      column: findings.filter((other) => startOf(other) < startOf(finding)).length,
      description: describeField(field),
      recipe: toRecipe(field),
      posted: shown.map((row) => finding.column.values[row]?.text ?? ''),
      fitted: pairs.map(({ bytes }) => readFinite(field, bytes) ?? ''),
      misfits: shown.flatMap((row, at) => {
        const posted = finding.column.values[row];
        return posted && misses(field, pairs[at].bytes, posted) ? [at] : [];
      }),
      applied: further.map((bytes) => ((mayBeShort || isWhole(bytes)) && readFinite(field, bytes)) || null),
    };
  };
  const rules = [
    ...findings.map((finding) => ruleOf(finding, finding.best.field)),
    ...(first.confidence === 'sure' ? [] : first.rivals).map((rival) => ruleOf(first, rival.field)),
  ];
  const doubts = secondReadings(table, first);
  const confidence = first.confidence === 'sure' && doubts.length > 0 ? 'likely' : first.confidence;
  return { confidence, examples, rules, notes: [...doubts, ...notesOn(first, rules[0].misfits), ...limits] };
}

function findingsOf(input: string | Example[], effort: number): Findings {
  const tables = typeof input === 'string' ? tablesIn(input) : [tableOf(input)];
  return bestFindings(tables, effort);
}

/** Finds the rule that takes each example's bytes to its value. */
export function solve(input: string | Example[], options: { apply?: string[] } = {}): Solution {
  const { apply = [] } = requireOptions(options);
  if (typeof input === 'string') requireWithinLimit(input.length);
  else if (!Array.isArray(input)) throw new InputError('The examples must be a text, or a list of bytes and values.');
  if (!Array.isArray(apply)) throw new InputError('apply must be a list of hex strings.');
  const further = apply.map((hex) => requireHex(hex, 'The bytes to apply the rule to'));

  return solutionOf(findingsOf(input, EFFORT.asked), further);
}

/** A log's counter or clock is often in its messages too, but it is the rest that the user asks about. */
function isLogColumn({ pairs, best: { field } }: Finding): boolean {
  const isRising = pairs.every(({ posted }, row) => row === 0 || posted.value > pairs[row - 1].posted.value);
  const [{ bytes: first }] = pairs;
  const changing = first.filter(
    (byte, at) => !positionsOf(field).includes(at) && pairs.some(({ bytes }) => bytes[at] !== byte),
  );
  return isRising && changing.length > 1 && pairs.every(({ posted }) => posted.step === 1 && !posted.unit);
}

function isAskedAbout({ findings: [first] }: Findings): boolean {
  if (!first || first.isRestatement || isLogColumn(first)) return false;
  return first.confidence !== 'unsure' || (first.pairs.length > 2 && first.pairs.every(({ posted }) => posted.unit));
}

/** The solution, where a selection should get that and not its ordinary decoding. It is the one that `solve` gives. */
export function solveIfTable(text: string): Solution | undefined {
  if (!looksLikeExamples(text) || !isAskedAbout(findingsOf(text, EFFORT.glance))) return undefined;
  const found = findingsOf(text, EFFORT.asked);
  return isAskedAbout(found) ? solutionOf(found, []) : undefined;
}
