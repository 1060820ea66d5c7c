// Bits are taken from words of 32 and summed as numbers, since that is all that some targets can do.
import { type Reader, range } from '../plan/plan.js';
import { realLiteral } from '../plan/scale.js';
import type { Dialect, Source } from './dialect.js';
import { joined } from './pieces.js';
import { bare, hexLiteral, type Lines, lines } from './text.js';

/** `width` bits with `shift` bits below them. Their lowest is worth `weight`. */
export interface Term {
  shift: number;
  width: number;
  weight: bigint;
}

export type Declaration = [name: string, statements: Lines];

const WORD = 32;
const TERMS_IN_A_LINE = 4;
/** Swapping the nibbles, then the pairs, then the bits of each byte reverses it. */
const MIRROR_STEPS = [
  ['0F', '4'],
  ['33', '2'],
  ['55', '1'],
];

const wordName = ({ size }: Reader, index: number): string => (size > WORD / 8 ? `bits${index}` : 'bits');

/** Compilers warn of a variable that is not used. */
export const withUsed = (declarations: Declaration[], body: Lines): string =>
  declarations.reduceRight(
    (rest, [name, statements]) => (new RegExp(`\\b${name}\\b`).test(rest) ? lines(statements, rest) : rest),
    lines(body),
  );

/** The words that hold a reader's bytes, the most significant first. */
export function wordsOf(reader: Reader, source: Source, dialect: Dialect): Declaration[] {
  const { positions, mirrored } = reader;
  const { operate, declare, assign, hexPrefix } = dialect;
  const words: Declaration[] = [];
  for (let end = positions.length; end > 0; end -= WORD / 8) {
    const name = wordName(reader, words.length);
    const own = positions.slice(Math.max(0, end - WORD / 8), end);
    const swaps = MIRROR_STEPS.slice(0, mirrored ? (mirrored === 'bits' ? 3 : 1) : 0).map(([byte, by]) => {
      const mask = hexPrefix + byte.repeat(own.length);
      const [raised, lowered] = [
        operate(operate(name, '&', mask), '<<', by),
        operate(operate(name, '>>', by), '&', mask),
      ];
      return assign(name, operate(raised, '|', `(${lowered})`));
    });
    words.unshift([name, [declare(name, 'word', joined(dialect, own, source, 'word'), swaps.length > 0), swaps]]);
  }
  return words;
}

/** The top bit of a two's-complement number counts against it. */
export function signed([{ shift, width, weight }, ...rest]: Term[]): Term[] {
  const top = { shift: shift + width - 1, width: 1, weight: -weight << BigInt(width - 1) };
  return [top, ...(width > 1 ? [{ shift, width: width - 1, weight }] : []), ...rest];
}

/** The same bits as digits of `size` bits each in this base, as in BCD. */
export function asDigits(terms: Term[], size: number, base: number): Term[] {
  return terms.flatMap(({ shift, width, weight }): Term[] => {
    const place = weight.toString(2).length - 1;
    const room = Math.min(width, size - (place % size));
    const above = width > room ? [{ shift: shift + room, width: width - room, weight: weight << BigInt(room) }] : [];
    const worth = (BigInt(base) ** BigInt(Math.floor(place / size))) << BigInt(place % size);
    return [...asDigits(above, size, base), { shift, width: room, weight: worth }];
  });
}

function withinWords({ shift, width, weight }: Term): Term[] {
  const room = WORD - (shift % WORD);
  if (width <= room) return [{ shift, width, weight }];
  const above = withinWords({ shift: shift + room, width: width - room, weight: weight << BigInt(room) });
  return [...above, { shift, width: room, weight }];
}

/** Whether every sum of these terms fits an integer of 32 bits. */
export const fitsInt = (terms: Term[]): boolean =>
  terms.every(({ width, weight }) => (weight < 0n ? -weight : weight) << BigInt(width) <= 2n ** 30n);

/** The sum of the terms, from the highest down, so that a double is rounded only once. */
export function sumOf(terms: Term[], type: 'int' | 'real', reader: Reader, dialect: Dialect, start = 0n): string {
  const { operate, convert, hexPrefix, unsigned = String } = dialect;
  const literal = type === 'real' ? realLiteral : String;
  const sum = terms.flatMap(withinWords).map(({ shift, width, weight }) => {
    const word = wordName(reader, Math.floor(shift / WORD));
    const lowered = shift % WORD ? operate(word, '>>', String(shift % WORD)) : word;
    const mask = width < 4 ? String(2 ** width - 1) : hexLiteral(2 ** width - 1, 1, hexPrefix);
    const bits = convert(type, width < WORD ? operate(lowered, '&', mask) : unsigned(word));
    const size = weight < 0n ? -weight : weight;
    return `${weight < 0n ? '-' : '+'} ${bits}${size > 1n ? ` * ${literal(size)}` : ''}`;
  });
  return (start || sum.length === 0 ? [literal(start), ...sum] : sum).join(' ').replace(/^\+ |^(-) /, '$1');
}

/** A variable for the sum of the terms. Many terms are first summed a few to a line. */
export function summed(
  name: string,
  terms: Term[],
  type: 'int' | 'real',
  reader: Reader,
  dialect: Dialect,
  start?: bigint,
): Declaration[] {
  const declared = (own: string, value: string): Declaration => [own, dialect.declare(own, type, bare(value))];
  if (terms.length <= TERMS_IN_A_LINE || start) return [declared(name, sumOf(terms, type, reader, dialect, start))];
  const groups = range(0, Math.ceil(terms.length / TERMS_IN_A_LINE)).map((line) =>
    declared(
      `digits${line}`,
      sumOf(terms.slice(TERMS_IN_A_LINE * line).slice(0, TERMS_IN_A_LINE), type, reader, dialect),
    ),
  );
  return [...groups, declared(name, groups.map(([own]) => own).join(' + '))];
}
