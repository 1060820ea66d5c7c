import { ORDER_PRIORS, priorOfOrder } from '../evidence/priors.js';
import { describeOrder, type Order, ordersOf, reorder } from '../formats/orders.js';

export type Step =
  | 'byte-order'
  | 'bits-as-integer'
  | 'integer-as-float'
  | 'wrong-format'
  | 'half'
  | 'offset'
  | 'sign-extension'
  | 'signedness'
  | 'text-encoding'
  | 'ascii'
  | 'scale'
  | 'precision';

/** Stands for a byte that cannot be known: a neighbour's, or one that was lost. */
export const UNKNOWN = -1;

/** Something that happens to a value's bytes, most significant first, on their way to being read. */
export interface Mistake {
  step: Step;
  /** How often it happens, against a plain reversal of the bytes. */
  likelihood: number;
  apply: (bytes: number[]) => number[];
  /** The bytes that it may have been applied to. */
  undo: (seen: number[]) => number[];
  explanation: string;
  fix: string;
}

const filled = (count: number, byte: number): number[] => new Array<number>(count).fill(byte);

/** A rare order is more often misread than a usual one, so it makes more trouble than its prior says. */
const likelihoodOf = (order: Order): number => Math.sqrt(priorOfOrder(order) / ORDER_PRIORS.bytes.little);

const wrongOrders = (size: number): Mistake[] =>
  ordersOf(size)
    .slice(1)
    .map((order) => ({
      step: 'byte-order',
      likelihood: likelihoodOf(order),
      apply: (bytes) => reorder(bytes, order),
      undo: (seen) => reorder(seen, order),
      explanation: `The bytes were read in the wrong order: ${order.id === 'little' ? `all reversed (${order.letters})` : describeOrder(order)}.`,
      fix:
        order.id === 'little'
          ? 'Read them with the other endianness.'
          : `Put them back from ${order.letters} to ${ordersOf(size)[0].letters} before you convert.`,
    }));

const slid = (bytes: number[], distance: number): number[] =>
  bytes.map((_, index) => bytes[index + distance] ?? UNKNOWN);

const wrongOffsets = (size: number): Mistake[] =>
  [1, -1, 2, -2]
    .filter((distance) => Math.abs(distance) <= size / 2)
    .map((distance) => {
      const amount = Math.abs(distance) === 1 ? 'one byte' : 'one register (two bytes)';
      const [big, little] = distance > 0 ? ['earlier', 'later'] : ['later', 'earlier'];
      return {
        step: 'offset',
        likelihood: 0.06,
        apply: (bytes) => slid(bytes, distance),
        undo: (seen) => slid(seen, -distance),
        explanation: `The read was off by ${amount}, so part of the number came from its neighbour.`,
        fix: `Start ${amount} ${big} if the data is big-endian, or ${little} if it is little-endian.`,
      };
    });

function halves(size: number): Mistake[] {
  const half = size / 2;
  const takeHalf = (which: 'upper' | 'lower'): Mistake => ({
    step: 'half',
    likelihood: 0.3,
    apply: (bytes) => (which === 'upper' ? bytes.slice(0, half) : bytes.slice(half)),
    undo: (seen) => (which === 'upper' ? [...seen, ...filled(half, UNKNOWN)] : [...filled(half, UNKNOWN), ...seen]),
    explanation: `Only the ${which} ${half} of the value's ${size} bytes were read.`,
    fix: `Read all ${size} bytes${size === 4 ? ', that is, both registers' : ''}.`,
  });
  const becomeHalf = (which: 'upper' | 'lower', rest: number): Mistake => ({
    step: 'half',
    // Most machines are little-endian, where a wider read finds the value in its lower half.
    likelihood: which === 'lower' ? 0.08 : 0.008,
    apply: (bytes) => (which === 'upper' ? [...bytes, ...filled(size, rest)] : [...filled(size, rest), ...bytes]),
    undo: (seen) => (which === 'upper' ? seen.slice(0, size) : seen.slice(size)),
    explanation: `The value's ${size} bytes were read as the ${which} half of ${2 * size}.`,
    fix: `Read ${size} bytes, not ${2 * size}.`,
  });
  return [
    ...(size >= 4 ? [takeHalf('upper'), takeHalf('lower')] : []),
    ...(size <= 4 ? [0, UNKNOWN].flatMap((rest) => [becomeHalf('upper', rest), becomeHalf('lower', rest)]) : []),
  ];
}

/** Joining signed pieces without a mask: with OR, a negative piece sets every bit above it; with +, it borrows one. */
function signExtensions(size: number): Mistake[] {
  return [1, 2]
    .filter((width) => width < size)
    .flatMap((width): Mistake[] => {
      const piece = width === 1 ? 'byte' : 'register';
      const isNegativePiece = (bytes: number[], index: number): boolean =>
        index > 0 && index % width === 0 && bytes[index] > 127;
      const carry = (bytes: number[], signs: number[] | undefined, change: 1 | -1): number[] => {
        const result = [...bytes];
        for (let index = size - 1, owed = 0; index >= 0; index--) {
          const sum = result[index] + owed;
          if (result[index] !== UNKNOWN) result[index] = sum & 255;
          owed = (result[index] === UNKNOWN ? 0 : sum >> 8) + (isNegativePiece(signs ?? result, index) ? change : 0);
        }
        return result;
      };
      const common = {
        step: 'sign-extension',
        likelihood: 0.1,
        fix: `Mask each ${piece} with & 0x${'FF'.repeat(width)} before you shift and join.`,
      } as const;
      return [
        {
          ...common,
          apply(bytes) {
            const lowest = bytes.findLastIndex((_, index) => isNegativePiece(bytes, index));
            return bytes.map((byte, index) => (index < lowest ? 255 : byte));
          },
          undo(seen) {
            const kept = seen.findIndex((byte) => byte !== 255);
            return seen.map((byte, index) => (index < kept ? UNKNOWN : byte));
          },
          explanation: `A ${piece} with its top bit set was widened as a signed number, which filled the bytes above it with FF.`,
        },
        {
          ...common,
          apply: (bytes) => carry(bytes, bytes, -1),
          undo: (seen) => carry(seen, undefined, 1),
          explanation: `A ${piece} with its top bit set was added as a negative number, which took one from the ${piece} above it.`,
        },
      ];
    });
}

/** What becomes of a byte above 7F that is treated as text, and the way back where there is one. */
const MANGLINGS: {
  what: string;
  to: (byte: number) => number[];
  from: (seen: number[], index: number) => number[] | undefined;
}[] = [
  {
    what: 'decoded as UTF-8, which turned each byte above 7F into the replacement character EF BF BD',
    to: () => [0xef, 0xbf, 0xbd],
    from: (seen, index) => (seen[index] === 0xef ? [UNKNOWN, 3] : undefined),
  },
  {
    what: 'encoded as UTF-8, which turned each byte above 7F into two',
    to: (byte) => [0xc0 | (byte >> 6), 0x80 | (byte & 63)],
    from: (seen, index) =>
      (seen[index] & 0xfe) === 0xc2
        ? [index + 1 < seen.length ? ((seen[index] << 6) & 255) | (seen[index + 1] & 63) : UNKNOWN, 2]
        : undefined,
  },
  {
    what: 'passed through ASCII, which turned each byte above 7F into "?" (3F)',
    to: () => [0x3f],
    from: (seen, index) => (seen[index] === 0x3f ? [UNKNOWN, 1] : undefined),
  },
  {
    what: 'cut to a byte a character, which turned each byte above 7F into FD',
    to: () => [0xfd],
    from: (seen, index) => (seen[index] === 0xfd ? [UNKNOWN, 1] : undefined),
  },
];

const textManglings = (size: number): Mistake[] =>
  MANGLINGS.flatMap(({ what, to, from }) =>
    ordersOf(size)
      .slice(0, 2)
      .map(
        (order): Mistake => ({
          step: 'text-encoding',
          likelihood: 0.025,
          apply: (bytes) =>
            reorder(
              reorder(bytes, order).flatMap((byte) => (byte > 127 ? to(byte) : [byte])),
              order,
            ),
          undo(seenInOrder) {
            const seen = reorder(seenInOrder, order);
            const bytes: number[] = [];
            for (let index = 0; bytes.length < size; ) {
              const [byte, length] = from(seen, index) ?? [seen[index] ?? UNKNOWN, 1];
              bytes.push(byte);
              index += length;
            }
            return reorder(bytes, order);
          },
          explanation: `The bytes were ${what}.`,
          fix: 'Keep binary data in a byte array from end to end; never put it through a string.',
        }),
      ),
  );

export const mistakesFor = (size: number): Mistake[] => [
  ...wrongOrders(size),
  ...halves(size),
  ...wrongOffsets(size),
  ...signExtensions(size),
  ...textManglings(size),
];
