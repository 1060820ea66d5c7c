import { CURLY_STATEMENTS, unscaled, withScale } from './c-family.js';
import { type Dialect, fieldsDecoder } from './fields.js';
import { block, type Language, type Lines, lines, paragraphs, trapComment } from './language.js';
import { hexLiteral, type Plan, plainEndianness } from './plan.js';
import { joinPieces, listOf, type Piece, piecesOf, splitBits } from './shifts.js';

function masked({ element, part }: Piece, width: number): string {
  const mask = `${element.startsWith('registers') && !part ? '0xFFFF' : '0xFF'}${width === 64 ? 'L' : ''}`;
  return `(${element}${part === 'high' ? ' >> 8' : ''} & ${mask})`;
}

const dialect: Dialect = {
  ...CURLY_STATEMENTS,
  word: (name, pieces, width) =>
    `${width === 64 ? 'long' : 'int'} ${name} = ${joinPieces(pieces, (piece) => masked(piece, width), '        ')};`,
  longSuffix: 'L',
  integer: (name, expression, width, wordWidth) => {
    const isNarrowed = wordWidth === 64 && width < 64;
    return `${width === 64 ? 'long' : 'int'} ${name} = ${isNarrowed ? `(int) (${expression})` : expression};`;
  },
  sign: (isNegative) => `double sign = ${isNegative} ? -1.0 : 1.0;`,
  toFloat: (integer) => `(double) ${integer}`,
  // Halved, with the lost bit kept for rounding, because a long has no unsigned conversion.
  wordToFloat: (word) => `(${word} < 0 ? 2.0 * (${word} >>> 1 | ${word} & 1) : ${word})`,
  ldexp: (value, exponent) => `Math.scalb(${value}, ${exponent})`,
  powerOfTen: (exponent) => `Math.pow(10, ${exponent})`,
  nan: 'Double.NaN',
  infinity: 'Double.POSITIVE_INFINITY',
  negativeInfinity: 'Double.NEGATIVE_INFINITY',
};

function valueType({ kind, size, signed, scale }: Plan): string {
  if (kind === 'float' && size === 4) return 'float';
  if (kind !== 'integer' || scale) return 'double';
  return size > (signed ? 4 : 3) ? 'long' : 'int';
}

/** A ByteBuffer does the work where it can read the type as it is. */
function buffer(plan: Plan, source: string): string | undefined {
  const endianness = plan.kind === 'float' && plainEndianness(plan);
  return endianness ? `ByteBuffer.${source}.order(ByteOrder.${endianness.toUpperCase()}_ENDIAN)` : undefined;
}

const accessorOf = ({ size }: Plan): string => (size === 4 ? 'Float' : 'Double');

function decodeBody(plan: Plan): Lines {
  const { kind, size, signed } = plan;
  if (kind === 'fields') return fieldsDecoder(plan, dialect);
  const wrapped = buffer(plan, 'wrap(data)');
  if (wrapped) return `return ${wrapped}.get${accessorOf(plan)}(${plan.offset});`;
  const isLong = size > 4 || (kind === 'integer' && size === 4 && !signed);
  const bits = dialect.word('bits', piecesOf(plan), isLong ? 64 : 32);
  if (kind === 'float')
    return [bits, `return ${size === 4 ? 'Float.intBitsToFloat' : 'Double.longBitsToDouble'}(bits);`];
  const integer = (signed && ['(byte) bits', '(short) bits', '(bits << 8 >> 8)'][size - 1]) || 'bits';
  return [bits, `return ${withScale(plan, integer, size === 8 && !signed ? dialect.wordToFloat : undefined)};`];
}

function encodeBody(plan: Plan): Lines {
  const { kind, size, scale, signed, hasRegisters } = plan;
  const allocated = buffer(plan, `allocate(${size})`);
  if (allocated) return `return ${allocated}.put${accessorOf(plan)}(value).array();`;
  const raw =
    size === 4 ? 'int bits = Float.floatToRawIntBits(value);' : 'long bits = Double.doubleToRawLongBits(value);';
  const rounded =
    size === 8 && !signed
      ? `new java.math.BigDecimal(Math.rint(${unscaled(plan)})).longValue()`
      : `Math.round(${unscaled(plan)})`;
  const register = (piece: string): string => (piece.includes('|') ? piece : `(${piece} & 0xFFFF)`);
  const items = splitBits(plan, (piece) => (hasRegisters ? `(int) ${register(piece)}` : `(byte) ${piece}`));
  const isInt = kind === 'float' && size === 4;
  return [
    kind === 'float' ? raw : `long bits = ${scale ? rounded : 'value'};`,
    // A cast from int to int draws a warning.
    `return new ${hasRegisters ? 'int' : 'byte'}[] ${listOf(isInt ? items.map((item) => item.replace(/^\(int\) \((.*)\)$/, '$1')) : items, '{', '}')};`,
  ];
}

const byteLiteral = (item: string): string => (Number(item) > 127 ? `(byte) ${item}` : item);

export const JAVA: Language = {
  id: 'java',
  name: 'Java',
  literal: (bytes) => `new byte[] {${bytes.map((byte) => `(byte) ${hexLiteral(byte, 2)}`).join(', ')}}`,
  write(plan) {
    const { kind, input, items, size, signed, hasRegisters } = plan;
    const [item, value] = [hasRegisters ? 'int' : 'byte', valueType(plan)];
    const canEncode = kind !== 'fields';
    const usesBuffer = buffer(plan, '') !== undefined;
    const trap = usesBuffer
      ? 'The buffer reinterprets the bits: casting an integer would convert them.'
      : `Mask each ${hasRegisters ? 'register' : 'byte'}, since Java's are signed, and reinterpret the bits: a cast would convert them.`;
    const decoder = lines(
      trapComment(plan, '//', trap),
      block(`static ${value} decode(${item}[] ${input})`, decodeBody(plan)),
    );
    const isUnsignedLong = value === 'long' && size === 8 && !signed;
    const main = block('public static void main(String[] args)', [
      `${item}[] ${input} = ${listOf(hasRegisters ? items : items.map(byteLiteral), '{', '}')};`,
      `${value} value = decode(${input});`,
      `System.out.println(${isUnsignedLong ? 'Long.toUnsignedString(value)' : 'value'});`,
      canEncode && [
        '',
        `for (${item} item : encode(value)) System.out.printf("%0${hasRegisters ? 4 : 2}X ", item);`,
        'System.out.println();',
      ],
    ]);
    const program = paragraphs(
      usesBuffer && ['import java.nio.ByteBuffer;', 'import java.nio.ByteOrder;'],
      block('class Main', [
        decoder,
        '',
        canEncode && [block(`static ${item}[] encode(${value} value)`, encodeBody(plan)), ''],
        main,
      ]),
    );
    return { program, decoder };
  },
};
