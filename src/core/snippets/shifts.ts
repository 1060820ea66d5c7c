import type { Plan } from './plan.js';

/** A byte or a register, or one byte of a register, and where it goes in the value's bits. */
export interface Piece {
  /** The array element: `data[3]`. */
  element: string;
  /** Its index, if the element is a byte. */
  byteAt?: number;
  /** Which byte of a register it is, if not all of it. */
  part?: 'high' | 'low';
  shift: number;
}

const keepsWords = ({ order: { positions }, hasRegisters }: Plan): boolean =>
  hasRegisters && positions.every((position, index) => position % 2 === index % 2);

/** The pieces of the value's bytes `from` to `to`, most significant first. */
export function piecesOf(plan: Plan, from = 0, to = plan.size): Piece[] {
  const { input, hasRegisters, offset, order } = plan;
  const width = keepsWords(plan) ? 2 : 1;
  return order.positions.slice(from, to).flatMap((position, index) => {
    if (index % width) return [];
    const at = offset + position;
    const part = hasRegisters && width === 1 ? (at % 2 ? 'low' : 'high') : undefined;
    const shift = 8 * (to - from - index - width);
    return { element: `${input}[${hasRegisters ? at >> 1 : at}]`, byteAt: hasRegisters ? undefined : at, part, shift };
  });
}

/** A piece as an unsigned expression, in any language with C's operators. */
export function valueOfPiece({ element, part }: Piece): string {
  return part ? `(${element} ${part === 'high' ? '>> 8' : '& 0xFF'})` : element;
}

/** Where the pieces are several bytes side by side, a standard library can read them at once. */
export function stretchOf(pieces: Piece[]): { start: number; end: number; endianness: 'big' | 'little' } | undefined {
  const [first, second] = pieces.map(({ byteAt }) => byteAt);
  if (first === undefined || second === undefined) return undefined;
  const direction = Math.sign(second - first);
  if (pieces.some(({ byteAt }, index) => byteAt !== first + direction * index)) return undefined;
  const start = direction > 0 ? first : first + 1 - pieces.length;
  return { start, end: start + pieces.length, endianness: direction > 0 ? 'big' : 'little' };
}

/** The pieces shifted into place and joined, two or four to a line. `widen` makes one wide enough to shift. */
export function joinPieces(pieces: Piece[], widen: (piece: Piece) => string, indent = '    '): string {
  const terms = pieces.map((piece) => (piece.shift ? `${widen(piece)} << ${piece.shift}` : widen(piece)));
  const each = terms.slice(0, 4).join(' | ').length > 92 ? 2 : 4;
  return terms.reduce((joined, term, index) => `${joined} |${index % each ? ' ' : `\n${indent}`}${term}`);
}

/** An expression for each byte or register of the output, from a variable `bits`. `narrow` cuts one to size. */
export function splitBits(plan: Plan, narrow: (expression: string) => string): string[] {
  const { order, size, hasRegisters } = plan;
  const shifted = (position: number): string => {
    const shift = 8 * (size - 1 - order.positions[position]);
    return shift ? `(bits >> ${shift})` : 'bits';
  };
  if (!hasRegisters) return order.positions.map((_, position) => narrow(shifted(position)));
  return Array.from({ length: size / 2 }, (_, word) => {
    const [high, low] = [shifted(2 * word), shifted(2 * word + 1)];
    return narrow(keepsWords(plan) ? low : `((${high} & 0xFF) << 8 | (${low} & 0xFF))`);
  });
}

/** A list on one line if it is short, else a few items to a line. */
export function listOf(items: string[], open: string, close: string, indent = '    '): string {
  if (items.join(', ').length <= 80) return open + items.join(', ') + close;
  const each = Math.max(1, 2 ** Math.floor(Math.log2(90 / (Math.max(...items.map(({ length }) => length)) + 2))));
  const rows = items.flatMap((_, index) =>
    index % each ? [] : `${indent}${items.slice(index, index + each).join(', ')},`,
  );
  return [open.trim(), ...rows, close.trim()].join('\n');
}

/** The count of bytes or registers that one value takes. */
export const outputLength = ({ size, hasRegisters }: Plan): number => (hasRegisters ? size / 2 : size);
