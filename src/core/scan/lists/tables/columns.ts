import { isTime } from '../../../number/times.js';
import { WEIGHT } from '../../weights.js';
import { ASSIGNMENT } from '../labels.js';
import { isAddressOf } from '../marks.js';
import { digitCount } from '../readers/reader.js';
import { integerOf, looksDecimal, type Token } from '../tokens.js';

type Role = 'data' | 'counter' | 'time' | 'label' | 'echo';

/** The same place in every row of a table. A ragged row leaves a cell empty. */
export interface Column {
  cells: Token[][];
  /** Which phrase of the row it belongs to. */
  phrase: number;
  header?: string;
}

export interface Judged extends Column {
  tokens: Token[];
  role: Role;
  /** The odds that it is data, whatever its role. */
  weight: number;
}

const HEADER_OF_NO_DATA =
  /time|date|stamp|milli|^ms$|^t$|index|^idx?$|can.?id|addr|offset|^reg(?:ister)?$|rssi|snr|seq|count|^len|^dlc$|line|^no\.?$|^#$/i;
/** Indices count by one, and the addresses of registers and words by two or four. */
const COUNTING_STEPS = [1n, 2n, 4n];
const LONGEST_COUNTER = 16;
const REGISTER_DIGITS = 4;

const widthOf = (tokens: Token[]): number => tokens.reduce((most, { digits }) => Math.max(most, digits.length), 0);

const markOf = ([{ base }]: Token[]): number | undefined => (base === 10 ? undefined : base);

const hasOneWidth = (tokens: Token[]): boolean =>
  tokens.every(({ digits }) => digits.length === tokens[0].digits.length);

const isConstant = ({ tokens }: Judged): boolean =>
  tokens.length > 1 && tokens.every(({ digits }) => digits === tokens[0].digits);

const isEmpty = (column: Judged): boolean => isConstant(column) && widthOf(column.tokens) === 1;

/** Whether one list could be written as both columns are. */
export function areAlike({ tokens: left }: Judged, { tokens: right }: Judged): boolean {
  if (markOf(left) !== markOf(right)) return false;
  const [narrow, wide] = [widthOf(left), widthOf(right)].sort((one, other) => one - other);
  const arePayloads = narrow > LONGEST_COUNTER;
  const mayLackZeros = markOf(left) !== undefined || (left.every(looksDecimal) && right.every(looksDecimal));
  return (
    narrow === wide ||
    arePayloads ||
    wide <= 2 ||
    (mayLackZeros && (wide <= 5 || narrow > 5 || markOf(left) !== undefined))
  );
}

/** A list that is polled again starts anew, so most steps are enough. */
function countsUp(tokens: Token[]): boolean {
  if (tokens.length < 2 || widthOf(tokens) > LONGEST_COUNTER) return false;
  const bases = tokens.every(looksDecimal) ? ([10, 16] as const) : ([16] as const);
  return bases.some((base) => {
    const values = tokens.map((token) => integerOf({ ...token, base: token.base ?? base }));
    const steps = values.slice(1).map((value, row) => value - values[row]);
    const counted = steps.filter(
      (step, row) => step === steps[0] || (row > 0 && step < 0n && values[row + 1] === values[0]),
    );
    // The high register of a slowly rising float also counts up, but it rests now and then.
    if (steps.includes(0n)) return false;
    return COUNTING_STEPS.includes(steps[0]) && counted.length >= WEIGHT.habit * steps.length;
  });
}

/** The high registers of rising floats count up too, and then the next float of the row has nearly the same. */
function recurs(column: Judged, mates: Judged[]): boolean {
  const later = mates[mates.indexOf(column) + 2];
  const lead = (cell: Token[]): string | undefined => cell[0]?.digits.slice(0, -1);
  const alike = column.cells.filter((cell, row) => later && lead(cell) === lead(later.cells[row]));
  return widthOf(column.tokens) >= REGISTER_DIGITS && alike.length > column.cells.length / 2;
}

/** The same numbers in decimal, signed or not, as the other column has in hex. */
function echoes(decimal: Column, hex: Column): boolean {
  const pairs = decimal.cells.flatMap(([one], row) => (one && hex.cells[row][0] ? [[one, hex.cells[row][0]]] : []));
  const isSame = ([one, other]: Token[]): boolean => {
    if (!looksDecimal(one) || (other.base ?? 16) !== 16 || other.digits.length > LONGEST_COUNTER) return false;
    const value = integerOf({ ...other, base: 16 });
    return [value, BigInt.asIntN(4 * other.digits.length, value)].includes(integerOf(one));
  };
  return (
    pairs.every(isSame) && digitCount(pairs.flatMap(([one, other]) => (one.digits === other.digits ? [] : one))) > 4
  );
}

function roleOf(text: string, columns: Judged[], index: number): Pick<Judged, 'role' | 'weight'> {
  const column = columns[index];
  const { tokens, cells, phrase, header } = column;
  const [previous, next] = [columns[index - 1], columns[index + 1]];
  const data = { role: 'data', weight: 1 } as const;
  if (cells.some((cell) => cell.length > 1)) return data;
  if (columns.length === 1)
    return tokens.length > 2 && countsUp(tokens) ? { role: 'counter', weight: WEIGHT.slip } : data;
  if ([previous, next].some((other) => other && echoes(column, other)))
    return { role: 'echo', weight: WEIGHT.lookalike };
  if (tokens.every(({ digits, base }) => !base && /^\d{10}(?:\d{3})?$/.test(digits) && isTime(Number(digits))))
    return { role: 'time', weight: WEIGHT.lookalike };

  const mates = columns.filter((other) => other.phrase === phrase);
  const isLeading = next && mates.slice(0, mates.indexOf(column)).every(({ role }) => role !== 'data');
  if (isLeading && countsUp(tokens) && !columns.slice(index + 1).every(isEmpty)) {
    const isInList = mates.length > 2 && hasOneWidth([...tokens, ...next.tokens]) && areAlike(column, next);
    const isBracketed = mates.length > 2 && /[[{(]/.test(text[tokens[0].from - 1] ?? '');
    const isData = isInList || isBracketed || recurs(column, mates);
    const mayBeData = mates.length > 4 && areAlike(column, next) && !header;
    return {
      role: 'counter',
      weight: isData && !header ? 1 : mayBeData ? WEIGHT.ambiguous : WEIGHT.slip * WEIGHT.secondGuess,
    };
  }
  const label = { role: 'label', weight: WEIGHT.lookalike } as const;
  const isAddress = ([cell]: Token[], row: number): boolean =>
    !cell || !next.cells[row][0] || isAddressOf(cell, next.cells[row][0]);
  if (isLeading && mates.length === 2 && widthOf(tokens) === 8 && cells.every(isAddress)) return label;
  const hasOthers = columns.some((other) => other !== column && !HEADER_OF_NO_DATA.test(other.header ?? ''));
  if (HEADER_OF_NO_DATA.test(header ?? '') && hasOthers && widthOf(tokens) <= 13) return label;
  if (mates.length > 1 && mates.some((other) => other !== column && areAlike(column, other))) return data;

  const row = cells.findLastIndex((cell, at) => cell[0] && next?.cells[at][0]);
  if (row >= 0 && ASSIGNMENT.test(text.slice(cells[row][0].to, next.cells[row][0].from))) return label;
  // A level, a port or a length beside a payload.

  const rest = digitCount(columns.flatMap((other) => (other === column ? [] : other.cells[Math.max(0, row)])));
  const isSmall = widthOf(tokens) <= 3 && (rest >= 8 || isConstant(column));
  return isSmall && columns.some((other) => other.phrase !== phrase || !areAlike(column, other)) ? label : data;
}

/** Gives each column one role for all its rows. */
export function judge(text: string, columns: Column[]): Judged[] {
  const judged = columns.map((column): Judged => ({ ...column, tokens: column.cells.flat(), role: 'data', weight: 1 }));
  for (const [index, column] of judged.entries()) Object.assign(column, roleOf(text, judged, index));
  return judged;
}
