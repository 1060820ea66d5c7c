// The function `encode` for a whole record, in any language that describes itself as a `Writer`.
import { QUOTIENT_DIGITS } from '../../model/read.js';
import { encodingOf, inWords } from '../plan/encoding.js';
import { type Plan, type Reader, typeOf, type Variable } from '../plan/plan.js';
import { realLiteral } from '../plan/scale.js';
import { SUMS } from './checksums.js';
import { block, hexLiteral, type Lines, lines, plus } from './text.js';

/** The index in `data` of a field's byte at this position. */
export type Place = (position: number) => string;

interface Outline {
  /** Of `data`, in bytes. */
  length: number;
  /** What `data` starts as, unless that is all zeros. */
  template?: string[];
  body: string;
  /** Those declarations whose variable, the key, the body uses. */
  declared: (declarations: Record<string, string>) => Lines;
}

/** How a language fills the bytes `data`. It may use the variables `number`, a double, and `check`, a word. */
export interface Writer {
  marker: string;
  /** A field of the argument. */
  member: (field: Variable) => string;
  assign: (name: string, value: string) => Lines;
  loop: (counter: string, from: number, to: number, body: Lines) => Lines;
  /** Fails with the message, unless all the conditions hold. */
  demand: (conditions: string[], message: string) => Lines;
  /** Whether the member's type holds integers that the field does not. By default, those of three bytes. */
  isWider?: (field: Variable) => boolean;
  /** Where types are not declared: the condition that a value is of the field's. */
  hasType?: (value: string, field: Variable) => string;
  literal?: (integer: bigint, field: Variable) => string;
  /** Stores a value that fits. It is a double where `isDouble(field)`, and an integer field then rounds it. */
  put: (field: Variable, value: string, place: Place) => Lines;
  /** The lowest byte of an integer. */
  toByte: (integer: string) => string;
  /** `data[i]` as a word. */
  byte: string;
  /** The shift that brings in zeros, if it is not `>>`. */
  down?: string;
  define: (outline: Outline) => Lines;
}

export const isDouble = (field: Reader): boolean => typeOf(field) === 'double';

/** What the `encode` of one value stores: its argument without the scale. */
export const unscaled = ({ scale }: Reader): string => scale?.invert('value') ?? 'value';

/** Stores the lowest bytes of an integer variable, the most significant at the first position. */
export const scattered = (writer: Writer, name: string, positions: number[], place: Place): Lines =>
  positions.map((position, index) => {
    const shift = 8 * (positions.length - 1 - index);
    return writer.assign(`data[${place(position)}]`, writer.toByte(shift ? `${name} >> ${shift}` : name));
  });

/** The conditions under which an integer field holds the value, and its range in words. */
function boundsOf(field: Variable, value: string, writer: Writer): [conditions: string[], range: string] {
  const { size, signed, scale } = field;
  const count = 1n << BigInt(8 * size);
  const [lowest, highest] = signed ? [-count / 2n, count / 2n - 1n] : [0n, count - 1n];
  const ends = scale
    ? [lowest, highest]
        .map((end) => Number((Number(end) * scale.factor + scale.bias).toPrecision(QUOTIENT_DIGITS)))
        .sort((left, right) => left - right)
    : [lowest, highest];
  const range = ` from ${ends.join(' to ')}`;
  if (isDouble(field)) {
    // These are the doubles that round into the range. NaN is none of them.
    const [below, above] = [Number(lowest) - 0.5, Number(highest) + 0.5];
    const exceeds = below === Number(lowest) ? '>=' : '>';
    return [[`${value} ${exceeds} ${realLiteral(below)}`, `${value} < ${realLiteral(above)}`], range];
  }
  if (!(writer.isWider?.(field) ?? size === 3)) return [[], range];
  const literal = (end: bigint): string => writer.literal?.(end, field) ?? String(end);
  // Compilers warn of a test that an unsigned number is not negative.
  const mayBeNegative = signed || writer.isWider;
  return [[...(mayBeNegative ? [`${value} >= ${literal(lowest)}`] : []), `${value} <= ${literal(highest)}`], range];
}

function written(field: Variable, writer: Writer): Lines {
  const { offset, size, count, scale, kind } = field;
  const member = writer.member(field) + (count ? '[i]' : '');
  const value = scale ? 'number' : member;
  const [bounds, range] = kind === 'float' ? [[], ''] : boundsOf(field, value, writer);
  const conditions = [...(writer.hasType ? [writer.hasType(member, field)] : []), ...bounds];
  const base = count ? (size > 1 ? `${size} * i` : 'i') : undefined;
  const statements = [
    scale && writer.assign('number', scale.invert(member)),
    conditions.length > 0 && writer.demand(conditions, `${inWords(field)} must be a number${range}`),
    writer.put(field, value, (position) => plus(base, offset + position)),
  ];
  return count ? writer.loop('i', 0, count, statements) : statements;
}

/** C's loop, with a counter of this type. */
export const countedLoop =
  (type: string): Writer['loop'] =>
  (counter, from, to, body) =>
    block(`for (${type} ${counter} = ${from}; ${counter} < ${to}; ${counter}++)`, body);

/** The function with its comment, or else a comment that says why there is none. */
export function recordEncoder(plan: Plan, writer: Writer): { text: string; isWritten: boolean } {
  const { marker, assign, loop, byte, down = '>>' } = writer;
  const encoding = encodingOf(plan);
  if (typeof encoding === 'string') return { text: `${marker} There is no encode: ${encoding}.`, isWritten: false };
  const { template, fields, checksums, notes } = encoding;
  const body = lines(
    fields.map((field) => written(field, writer)),
    checksums.map(({ positions, follows: { from, to, checksum } }) => [
      `${marker} The ${checksum} of bytes ${from} to ${to - 1}.`,
      SUMS.get(checksum)?.({
        byte,
        down,
        set: (value) => assign('check', value),
        eachByte: (steps) => loop('i', from, to, steps),
        eachBit: (steps) => loop('bit', 0, 8, steps),
      }),
      scattered(writer, 'check', positions, String),
    ]),
  );
  const code = body.replace(/"[^"]*"|'[^']*'|\/\/.*/g, '');
  const definition = writer.define({
    length: template.length,
    template: template.some(Boolean) ? template.map((item) => hexLiteral(item, 2)) : undefined,
    body,
    declared: (declarations) =>
      Object.entries(declarations).map(([name, line]) => new RegExp(`(?:^|[\\s&(])${name}\\b`).test(code) && line),
  });
  const first = 'The inverse of decode. It rounds to the nearest integer, and refuses one that does not fit.';
  const hasInteger = fields.some(({ kind }) => kind !== 'float');
  const sentences = [hasInteger ? first : 'The inverse of decode.', ...notes];
  return { text: lines(...sentences.map((sentence) => `${marker} ${sentence}`), definition), isWritten: true };
}
