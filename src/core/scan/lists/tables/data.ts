import { WEIGHT } from '../../weights.js';
import type { List } from '../groups.js';
import { MODBUS_REGISTER } from '../registers.js';
import type { Token } from '../tokens.js';
import { integerOf } from '../tokens.js';
import { areAlike, type Judged, judge } from './columns.js';
import { rowsOf } from './rows.js';
import { findTables, marginsOf, type Table } from './tables.js';

/** What the tables of a text make of its numbers. */
export interface Tabulated {
  lists: List[];
  /** Times, counters, line numbers and labels. */
  notData: Set<Token>;
  /** The data of tables so long that a row alone is of no interest, by where each number starts. */
  taken: Map<number, Table>;
}

/** A doubt counts anew with every so many rows, since their regularity would pass for evidence. */
const ROWS_A_DOUBT = 8;
const MOST_SEPARATE_ROWS = 3;
/** More columns than this are one list, not a choice of quantities. */
const MOST_SEPARATE_COLUMNS = 6;

const asData = ({ weight, tokens }: Judged): number => weight ** (1 + tokens.length / ROWS_A_DOUBT);

/** Row by row. Where a row has one value, the counter before it is its label. */
function listOf(text: string, block: Judged[], weight: number, counter?: Judged): List {
  const tokens = block[0].cells.flatMap((_, row) => {
    const cell = block.flatMap(({ cells }) => cells[row]);
    const [label] = counter?.cells[row] ?? [];
    return label && cell.length === 1 ? { ...cell[0], label: text.slice(label.from, label.to) } : cell;
  });
  return { tokens, weight };
}

/** Neighbouring columns that could be one list. */
function blocksOf(columns: Judged[], joins: (left: Judged, right: Judged) => boolean): Judged[][] {
  const blocks: Judged[][] = [];
  for (const column of columns) {
    const left = blocks.at(-1)?.at(-1);
    if (left && joins(left, column) && areAlike(left, column)) blocks[blocks.length - 1].push(column);
    else blocks.push([column]);
  }
  return blocks;
}

/** `40001`, or the `107` of `[107]: 39322`. */
const isIndex = (text: string, { digits, from, to }: Token): boolean =>
  MODBUS_REGISTER.test(digits) || (text[from - 1] === '[' && /^\] ?[:=]/.test(text.slice(to, to + 3)));

function listsOf(text: string, { separator }: Table, columns: Judged[]): List[] {
  const data = columns.filter(({ weight }) => weight === 1);
  const counter = columns.findLast(
    ({ role, weight, tokens }) => weight < 1 && (role === 'counter' || tokens.every((token) => isIndex(text, token))),
  );
  const list = (block: Judged[], weight: number): List => listOf(text, block, weight, counter);
  const blocks = blocksOf(data, (left, right) => left.phrase === right.phrase);
  const sizeOf = ({ phrase }: Judged): number => data.filter((column) => column.phrase === phrase).length;
  const joined = blocksOf(
    data,
    (left, right) => sizeOf(left) === sizeOf(right) || Math.min(sizeOf(left), sizeOf(right)) > 1,
  ).filter((block) => block[0].phrase !== block[block.length - 1].phrase);
  const alternatives = blocks.flatMap((block) => {
    const before = columns[columns.indexOf(block[0]) - 1];
    const hasCells = separator !== undefined && block.every(({ cells }) => cells.every(({ length }) => length < 2));
    // A drag starts in the column that it is about.
    const dragged = /[\t|]/.test(separator ?? '') ? block.find(({ cells }) => cells[0].length > 0) : undefined;
    const weightOf = (column: Judged): number => (column === dragged && column !== block[0] ? 1 : WEIGHT.slip);
    return [
      ...(before && before.weight < 1 && before.role !== 'echo'
        ? [listOf(text, [before, ...block], asData(before))]
        : []),
      ...(block.length > 2 && (hasCells || (block[0].role === 'counter' && integerOf(block[0].tokens[0]) < 2n))
        ? [list(block.slice(1), WEIGHT.secondGuess)]
        : []),
      ...(block.length > 2 && hasCells ? [list(block.slice(0, -1), WEIGHT.slip)] : []),
      ...((hasCells || block.length === 2) && block.length > 1 && block.length <= MOST_SEPARATE_COLUMNS
        ? block.map((column) => list([column], weightOf(column)))
        : []),
    ];
  });
  const aside = columns
    .filter(({ role }) => role === 'label' || data.length === 0)
    .map((column) => listOf(text, [column], data.length > 0 ? asData(column) : column.weight));
  return [...[...blocks, ...joined].map((block) => list(block, 1)), ...alternatives, ...aside];
}

export function tabulate(text: string, tokens: Token[]): Tabulated {
  if (!/[\r\n]/.test(text)) return { lists: [], notData: new Set(), taken: new Map() };
  let rows = rowsOf(text, tokens);
  const notData = new Set(marginsOf(text, rows));
  if (notData.size > 0)
    rows = rowsOf(
      text,
      tokens.filter((token) => !notData.has(token)),
    );
  const taken = new Map<number, Table>();
  const lists = findTables(text, rows).flatMap((table) => {
    const columns = judge(text, table.columns);
    for (const column of columns) {
      for (const token of column.tokens) {
        if (column.weight < 1) notData.add(token);
        else if (table.rows.length > MOST_SEPARATE_ROWS) taken.set(token.start, table);
      }
    }
    return listsOf(text, table, columns);
  });
  return { lists, notData, taken };
}
