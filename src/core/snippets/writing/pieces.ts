// Joining bytes or registers into a word, and splitting one again.
import type { Order } from '../../formats/orders.js';
import type { Reader } from '../plan/plan.js';
import type { Dialect, Source } from './dialect.js';
import { bracketed, plus } from './text.js';

const LONGEST_LINE = 92;

const keepsWords = (positions: number[]): boolean =>
  positions.length % 2 === 0 && positions.every((position, index) => position % 2 === index % 2);

/** The index of the byte or register at this position of a field. */
export function indexOf(dialect: Dialect, { input, base, offset }: Source, position = 0): string {
  if (position < 0) return plus(dialect.length, position + dialect.firstIndex);
  return plus(base, offset + (input === 'data' ? position : position >> 1) + dialect.firstIndex);
}

/** The bytes of a field, the most significant first. */
export const itemsOf = (dialect: Dialect, { positions }: Reader, source: Source): string[] =>
  positions.map((position) => dialect.item(source.input, indexOf(dialect, source, position)));

/** The bytes at these positions shifted into place and joined. */
export function joined(dialect: Dialect, positions: number[], source: Source, type: 'word' | 'long'): string {
  const { operate, convert, item, hexPrefix } = dialect;
  const width = source.input === 'registers' && keepsWords(positions) ? 2 : 1;
  const terms = positions.flatMap((position, index) => {
    if (index % width) return [];
    const whole = item(source.input, indexOf(dialect, source, position));
    const half = position % 2 ? operate(whole, '&', `${hexPrefix}FF`) : operate(whole, '>>', '8');
    const piece = convert(type, source.input === 'registers' && width === 1 ? half : whole);
    const shift = 8 * (positions.length - index - width);
    return shift ? operate(piece, '<<', String(shift)) : piece;
  });
  return terms.reduce((all, term) => operate(all, '|', term));
}

/** Breaks a long join after every few terms, for the languages in which a line may end with its operator. */
export function wrapped(expression: string, indent = '    ', or = '|'): string {
  if (expression.length <= LONGEST_LINE) return expression;
  const terms = expression.split(` ${or} `);
  const each = terms.slice(0, 4).join(` ${or} `).length > LONGEST_LINE ? 2 : 4;
  return terms.reduce((all, term, index) => `${all} ${or}${index % each ? ' ' : `\n${indent}`}${term}`);
}

/** An expression for each byte or register of the output, from a variable `bits`. `narrow` cuts one to size. */
export function splitBits({ positions }: Order, hasRegisters: boolean, narrow: (piece: string) => string): string[] {
  const shifted = positions.map((position) => {
    const shift = 8 * (positions.length - 1 - position);
    return bracketed(shift ? `bits >> ${shift}` : 'bits');
  });
  if (!hasRegisters) return shifted.map(narrow);
  return shifted.flatMap((low, index) => {
    if (index % 2 === 0) return [];
    return narrow(keepsWords(positions) ? low : `((${shifted[index - 1]} & 0xFF) << 8 | (${low} & 0xFF))`);
  });
}
