import { writeBytes } from '../../core/edit/rewrite.js';
import { inspectCode } from '../../core/explain/inspect.js';
import { InputError } from '../../core/input-error.js';
import { type Field, movedBy, overlap } from '../../core/model/field.js';
import { floatCodeOf, readFinite } from '../../core/model/read.js';
import { fromRecipe } from '../../core/model/recipe.js';
import { requireHex } from '../../core/solve/examples/table.js';
import { type Rule, type Solution, solve, solveIfTable } from '../../core/solve/solve.js';
import type { Replies } from '../../messages/replies.js';
import type { Request } from '../../messages/requests.js';
import type { RuleView } from '../../messages/rule-view.js';

type Examples = Request<'solve'>['examples'];

/** Picking a row or typing further bytes must not start the search again. */
let last: { key: string; solution: Solution } | undefined;

export function solutionOf(examples: Examples): Solution {
  const key = JSON.stringify(examples);
  if (last?.key !== key) last = { key, solution: solve(examples) };
  return last.solution;
}

export function hasRule(text: string): boolean {
  const solution = solveIfTable(text);
  if (solution) last = { key: JSON.stringify(text), solution };
  return solution !== undefined;
}

export const bytesOfExample = (hex: string): number[] => requireHex(hex, 'The bytes');

function applied({ recipe }: Rule, further: string): RuleView['applied'] {
  try {
    const bytes = bytesOfExample(further);
    const needed =
      recipe.meaning.kind === 'varint' ? 1 : Math.max(...recipe.positions.map((at) => (at < 0 ? -at : at + 1)));
    if (bytes.length < needed) return { fault: `The rule needs ${needed} bytes.` };
    const value = readFinite(fromRecipe(recipe), bytes);
    return value === undefined ? { fault: 'By this rule they hold no number.' } : { value };
  } catch (error) {
    if (error instanceof InputError) return { fault: error.message };
    throw error;
  }
}

export function ruleView({ examples: given, rule: wanted, row, further }: Request<'solve'>): RuleView {
  const { confidence, examples, rules, notes } = solutionOf(given);
  const chosen = wanted < rules.length ? wanted : 0;
  const rule = rules.at(chosen);
  const isOtherColumn = rule && rule.column !== rules[0].column;
  const coded = rule && examples[row] && floatCodeOf(fromRecipe(rule.recipe), bytesOfExample(examples[row].bytes));
  return {
    rules: rules.map(({ description }) => description),
    fields: new Set(rules.map(({ column }) => column)).size,
    chosen,
    confidence,
    examples: examples.map((example, at) => ({
      ...(isOtherColumn ? { bytes: example.bytes, value: rule.posted[at] } : example),
      fitted: rule?.fitted[at] ?? '',
      isMissed: rule?.misfits.includes(at) ?? false,
    })),
    notes: chosen === 0 ? notes : [],
    inspection: coded && inspectCode(coded.format, coded.code),
    applied: rule && further.trim() ? applied(rule, further) : undefined,
  };
}

/** The best rule of each column of values, as one layout for the examples' bytes. They must be of one length. */
export function ruleLayout({ examples: given }: Request<'ruleLayout'>): Replies['ruleLayout'] {
  const { examples, rules } = solutionOf(given);
  const rows = examples.map(({ bytes }) => bytesOfExample(bytes));
  const length = rows[0]?.length;
  if (rules.length === 0 || rows.some((row) => row.length !== length)) return null;
  const fields: Field[] = [];
  for (const rule of rules.filter((one, index) => rules.findIndex(({ column }) => column === one.column) === index)) {
    const found = fromRecipe(rule.recipe);
    const unit = rule === rules[0] ? examples[0].unit : undefined;
    const field = { ...(found.offset < 0 ? movedBy(found, length) : found), ...(unit && { unit }) };
    if (!fields.some((other) => overlap(other, field) && !(other.bits && field.bits))) fields.push(field);
  }
  fields.sort((left, right) => left.offset - right.offset);
  const first = { field: fields[0], stride: length, count: rows.length, index: 0 };
  const { text, notation } = writeBytes(
    rows.flat(),
    first,
    false,
    rows.map(() => length),
  );
  return { text, layouts: [{ notation, run: 0, stream: '', start: 0, length, fields }] };
}
