import type { Variable } from '../plan/plan.js';
import { bare, bracketed, type Lines } from './text.js';

/** `word` and `long` are unsigned, of 32 and 64 bits; `int` is signed, of 32; `real` is a double. */
type Type = 'word' | 'long' | 'int' | 'real';

/** Where a field starts: `offset` bytes or registers on from the expression `base`. */
export interface Source {
  input: 'data' | 'registers';
  base?: string;
  offset: number;
}

/** Statements, and the expression that they lead up to. */
export type Steps = [Lines, string];

/** How a language says the few things that reading one number needs. */
export interface Dialect {
  declare: (name: string, type: Type, value: string, changes?: boolean) => Lines;
  assign: (name: string, value: string) => Lines;
  result: (value: string) => Lines;
  returnIf: (condition: string, value: string) => Lines;
  /** Runs `i` over the indices of `data`, from that of `from`. */
  loop: (from: string, body: Lines) => Lines;
  convert: (type: Type, expression: string) => string;
  /** A byte or a register, as a number from 0 up. */
  item: (input: string, index: string) => string;
  firstIndex: 0 | 1;
  /** The count of bytes in `data`. */
  length: string;
  operate: (left: string, operator: '&' | '|' | '<<' | '>>', right: string) => string;
  hexPrefix: string;
  /** All 32 bits of a word, in a language whose words are signed. */
  unsigned?: (word: string) => string;
  power: (radix: 2 | 10, exponent: string) => string;
  nan: string;
  infinity: string;
  and: string;
  equals: string;
  differs: string;
  /** One expression for a field where it stands, if the standard library has one. */
  inPlace?: (field: Variable, source: Source) => string | undefined;
  /** A host float or integer in any order. Where this gives nothing, it is computed. */
  gathered?: (field: Variable, source: Source) => Steps | undefined;
}

/** The operator that joins has the lowest precedence, so its operands need no brackets. */
export const infix = (left: string, operator: string, right: string, joins: boolean): string =>
  joins ? `${left} ${operator} ${right}` : `${bracketed(left)} ${operator} ${bracketed(right)}`;

/** What most languages took from C. */
export const LIKE_C = {
  assign: (name, value) => `${name} = ${value};`,
  result: (value) => `return ${bare(value)};`,
  returnIf: (condition, value) => `if (${condition}) return ${value};`,
  convert: (_, expression) => bracketed(expression),
  item: (input, index) => `${input}[${index}]`,
  firstIndex: 0,
  operate: (left, operator, right) => infix(left, operator, right, operator === '|'),
  hexPrefix: '0x',
  and: '&&',
  equals: '==',
  differs: '!=',
} satisfies Partial<Dialect>;
