// Chooses among the ways to read a table, and among its columns, by the rules that each has.
import { type Field, isScaled, meaningOf } from '../model/field.js';
import { LIMITS, type Table, type ValueColumn } from './examples/table.js';
import { search } from './search/search.js';
import type { Pair } from './search/trial.js';
import { judge, misses, type Verdict } from './verdict.js';

export interface Finding extends Verdict {
  column: ValueColumn;
  pairs: Pair[];
  /** The values are only the bytes written in decimal. */
  isRestatement: boolean;
  rank: number;
}

export interface Findings {
  table: Table;
  /** One for each column that has a rule, best first. */
  findings: Finding[];
  isPartial: boolean;
}

/** Evidence beyond this many bits says no more about how the text is meant. */
const CONVINCING = 16;
/** A miss in the first or last row is often a line of the prose around the table. */
const RANK = { restatement: 6, misfit: 1.5, ragged: 2, skipped: 10, weight: 3 };
const DOUBT = { sure: 0, likely: 2, unsure: 4 };
/** What the likeliest reading gets of the effort. Each further one gets that share of what is left. */
const SHARE = 0.6;
/** A reading this far behind the likeliest is not searched. */
const WEIGHT_GAP = 3;

export const pairsOf = ({ rows }: Table, { values }: ValueColumn): Pair[] =>
  values.flatMap((posted, row) => (posted ? [{ bytes: rows[row].slice(0, LIMITS.bytes), posted }] : []));

function isRestatement(field: Field, pairs: Pair[]): boolean {
  const isInteger = /^(?:unsigned|twos-complement)$/.test(meaningOf(field).kind);
  const isAsWritten = field.order !== 'little' && !field.mirrored && !field.bits && !isScaled(field);
  return isInteger && isAsWritten && field.size >= pairs[0].bytes.length;
}

function findIn(table: Table, effort: number): Findings {
  let isPartial = false;
  const found = table.columns.flatMap((column): Finding[] => {
    const pairs = pairsOf(table, column);
    const { proposals, isPartial: isCut } = search(pairs, effort / table.columns.length);
    isPartial ||= isCut;
    if (proposals.length === 0) return [];
    const verdict = judge(proposals, pairs);
    const { field, score } = verdict.best;
    const restates = isRestatement(field, pairs);
    const isExplained = table.rows.map((bytes, row) => {
      const posted = column.values[row];
      return posted !== undefined && !misses(field, bytes, posted);
    });
    const doubt =
      (restates ? RANK.restatement : 0) +
      RANK.misfit * Math.log2(1 + isExplained.filter((is) => !is).length) +
      (isExplained[0] && isExplained.at(-1) ? 0 : RANK.ragged);
    const rank = Math.min(CONVINCING, score) + Math.log2(1 + score) / 4 - doubt - DOUBT[verdict.confidence];
    return [{ ...verdict, column, pairs, isRestatement: restates, rank }];
  });
  const findings: Finding[] = [];
  for (const finding of found.sort((left, right) => right.rank - left.rank)) {
    const { places } = finding.column;
    const isTaken = findings.some(({ column }) => column.places.some((at) => at !== undefined && places.includes(at)));
    if (!isTaken) findings.push(finding);
  }
  // Nobody asks how hex turns into decimal while another column has a rule.
  const isAsked = ({ isRestatement, rank }: Finding): number => Number(!isRestatement && rank > -DOUBT.unsure);
  return { table, findings: findings.sort((left, right) => isAsked(right) - isAsked(left)), isPartial };
}

const linesOf = ({ table, findings: [first] }: Findings): number[] =>
  table.lines.filter((_, row) => first?.column.values[row]);

/** A reading must not win by passing over a row in the middle that does not fit. */
function skipsRows(own: Findings, other: Findings): boolean {
  const { lines } = own.table;
  const kept = new Set(linesOf(own));
  return linesOf(other).some((line) => line >= lines[0] && line <= lines[lines.length - 1] && !kept.has(line));
}

/** The likeliest of `tables` comes first. */
export function bestFindings(tables: Table[], effort: number): Findings {
  const plausible = tables.filter(({ weight }) => weight > tables[0].weight - WEIGHT_GAP);
  let best: Findings = {
    table: tables[0] ?? { rows: [], lines: [], columns: [], weight: 0 },
    findings: [],
    isPartial: false,
  };
  let bestRank = Number.NEGATIVE_INFINITY;
  let left = effort;
  for (const table of plausible.filter(({ columns }) => columns.length > 0)) {
    const prior = RANK.weight * table.weight;
    if (prior + CONVINCING <= bestRank) break;
    const share = tables.length > 1 ? left * SHARE : left;
    left -= share;
    const own = findIn(table, share);
    // Bytes with no values are not cut into bytes and values on a guess.
    const isGuess = own.findings.every(({ confidence }) => confidence === 'unsure' && tables[0].columns.length === 0);
    if (isGuess && table !== tables[0]) continue;
    const rank =
      prior + Math.max(0, ...own.findings.map((finding) => finding.rank)) - (skipsRows(own, best) ? RANK.skipped : 0);
    if (rank > bestRank) [best, bestRank] = [own, rank];
  }
  return best;
}
