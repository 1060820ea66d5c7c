import { InputError } from '../input-error.js';
import { counted, quote } from '../wording.js';

export type NamedOrder = 'big' | 'little' | 'word-swap' | 'byte-swap';

export interface Order {
  /** A `NamedOrder`, or the letters. */
  id: string;
  /** The bytes as they stand, A being the most significant. */
  letters: string;
  name: string;
  /** Where each byte stands, most significant first. Every order is its own inverse. */
  positions: number[];
}

const NAMED: Record<NamedOrder, { name: string; position: (index: number, size: number) => number }> = {
  big: { name: 'big-endian', position: (index) => index },
  little: { name: 'little-endian', position: (index, size) => size - 1 - index },
  'word-swap': { name: 'words swapped', position: (index, size) => size - 1 - (index ^ 1) },
  'byte-swap': { name: 'bytes swapped', position: (index) => index ^ 1 },
};
const FOUR_BYTE_LETTERS: Record<string, NamedOrder> = {
  ABCD: 'big',
  DCBA: 'little',
  CDAB: 'word-swap',
  BADC: 'byte-swap',
};
const ALIASES = new Map<string, string>([
  ['be', 'big'],
  ['le', 'little'],
  ['big-endian', 'big'],
  ['little-endian', 'little'],
  ...Object.entries(FOUR_BYTE_LETTERS).map(([letters, id]): [string, string] => [letters.toLowerCase(), id]),
]);

const lettersOf = (positions: number[]): string => String.fromCharCode(...positions.map((at) => 65 + at));

function build(size: number): Order[] {
  const indices = Array.from({ length: size }, (_, index) => index);
  const orders = new Map<string, Order>();
  const add = (positions: number[], name: string, id?: string): void => {
    const letters = lettersOf(positions);
    if (!orders.has(letters)) orders.set(letters, { id: id ?? letters, letters, name, positions });
  };
  for (const [id, { name, position }] of Object.entries(NAMED).slice(0, size % 2 ? 2 : 4)) {
    add(
      indices.map((index) => position(index, size)),
      name,
      id,
    );
  }
  for (const mask of size & (size - 1) ? [] : indices) {
    add(
      indices.map((index) => index ^ mask),
      nameOfMask(mask, size),
    );
  }
  return [...orders.values()];
}

function nameOfMask(mask: number, size: number): string {
  if (mask === size / 2) return 'halves swapped';
  if (mask === size / 2 - 1) return 'each half reversed';
  return 'mixed order';
}

const bySize: Order[][] = [];

/** The distinct orders of a value of this many bytes, big-endian first. */
export function ordersOf(size: number): Order[] {
  bySize[size] ??= build(size);
  return bySize[size];
}

/** The orders that have names of their own: four, or fewer where the size makes some alike. */
export const namedOrdersOf = (size: number): Order[] => ordersOf(size).filter(({ id }) => Object.hasOwn(NAMED, id));

/** The order of that name or those letters, if a value of this size has one. */
export function orderNamed(text: string, size: number): Order | undefined {
  const orders = ordersOf(size);
  for (let at = 0; at < orders.length; at++) if (orders[at].id === text) return orders[at];
  const id = ALIASES.get(text.toLowerCase()) ?? text.toLowerCase();
  if (size === 1 && Object.hasOwn(NAMED, id)) return orders[0];
  // A single word has no other word to swap with.
  if (size === 2 && id.endsWith('-swap')) return orders[id === 'word-swap' ? 0 : 1];
  return orders.find((order) => order.id === id || order.letters === id.toUpperCase());
}

export function requireOrder(text: string, size: number): Order {
  const order = orderNamed(text, size);
  if (order) return order;
  const known = ordersOf(size).map(({ id }) => id);
  throw new InputError(`${quote(text)} is not a byte order of ${counted(size, 'byte')}. Use ${known.join(', ')}.`);
}

/** Turns bytes as they stand into most significant first, and back. */
export const reorder = (bytes: ArrayLike<number>, { positions }: Order, offset = 0): number[] =>
  positions.map((position) => bytes[offset + position]);

/** "big-endian (ABCD)": people name orders in contradictory ways, so the letters always go along. */
export const describeOrder = ({ name, letters }: Order): string =>
  letters.length === 1 ? 'one byte' : `${name} (${letters})`;
