import { InputError } from '../core/input-error.js';
import { type Solution, solve } from '../core/solve/solve.js';
import { capitalised } from '../core/wording.js';
import type { Flags } from './arguments.js';
import { readSource } from './input.js';
import { asJson, columns, printable, sections, styled } from './report.js';

const MOST_ROWS = 24;
const LONGEST_BYTES = 47;

function reportSolution({ confidence, examples, rules: [best, ...others], notes }: Solution, apply?: string): string {
  const rows = examples.map(({ bytes, value, unit }, row) => [
    bytes.length > LONGEST_BYTES ? `${bytes.slice(0, LONGEST_BYTES - 3)}...` : bytes,
    unit ? `${value} ${unit}` : value,
    best?.fitted[row] ?? '',
    best?.misfits.includes(row) ? 'misses' : '',
  ]);
  const table = [
    ...columns([['bytes', 'posted', best ? 'fitted' : '', ''], ...rows.slice(0, MOST_ROWS)]),
    ...(rows.length > MOST_ROWS ? [`  and ${rows.length - MOST_ROWS} more`] : []),
  ];
  if (!best) return rows.length > 0 ? sections(table) : '';
  return sections(
    [styled('bold', best.description), capitalised(confidence)],
    apply === undefined ? [] : [`${printable(apply)} = ${best.applied[0] ?? 'no number by this rule'}`],
    table,
    others.map(({ column, description }) => `${column === best.column ? 'Or' : 'Another column'}: ${description}`),
    notes,
  );
}

export async function solveCommand(operands: string[], { file, apply, json }: Flags) {
  // Each argument is a line, so that a table can be typed as "A0 78 = 1" "A0 79 = 2".
  const text = await readSource(operands.length > 1 ? [operands.join('\n')] : operands, file);
  if (typeof text !== 'string') throw new InputError('The input is not text.');
  const solution = solve(text, { apply: apply === undefined ? [] : [apply] });
  const found = solution.rules.length > 0;
  if (json) return { found, output: asJson(solution), remarks: [] };
  return { found, output: reportSolution(solution, apply), remarks: found ? [] : solution.notes };
}
