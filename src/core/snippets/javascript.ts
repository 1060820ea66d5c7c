import { CURLY_STATEMENTS, unscaled, withScale } from './c-family.js';
import { type Dialect, fieldsDecoder, isWide } from './fields.js';
import { block as braces, type Language, type Lines, lines, paragraphs, trapComment } from './language.js';
import { hexLiteral, type Plan, plainEndianness } from './plan.js';
import { joinPieces, listOf, piecesOf, splitBits, valueOfPiece } from './shifts.js';

const INDENT = '  ';
/** There is one type of number, so 10.0 is written 10. */
const block = (head: string, body: Lines): string => braces(head, body, INDENT).replace(/(?<=\d)\.0\b/g, '');

/** Shifts on numbers stop at 32 bits, so wider words are BigInts. */
const dialectFor = ({ size }: Plan): Dialect => ({
  ...CURLY_STATEMENTS,
  word(name, pieces, width) {
    if (width === 32) return `const ${name} = ${joinPieces(pieces, valueOfPiece, INDENT)};`;
    const joined = joinPieces(pieces, (piece) => `BigInt(${valueOfPiece(piece)})`, INDENT);
    return `const ${name} = ${joined.replace(/<< \d+/g, '$&n')};`;
  },
  wordSuffix: size > 4 ? 'n' : '',
  integer: (name, expression, _, wordWidth) =>
    `const ${name} = ${wordWidth === 64 ? `Number(${expression})` : expression};`,
  sign: (isNegative) => `const sign = ${isNegative} ? -1 : 1;`,
  signExtend: (name, width) => (width > 30 ? `Number(BigInt.asIntN(${width}, BigInt(${name})))` : undefined),
  toFloat: String,
  wordToFloat: (word) => `Number(${word})`,
  ldexp: (value, exponent, wide) => (wide ? `scale(${value}, ${exponent})` : `${value} * 2 ** (${exponent})`),
  powerOfTen: (exponent) => `10 ** ${exponent}`,
  nan: 'NaN',
  infinity: 'Infinity',
  equals: '===',
  differs: '!==',
});

const SCALE = 'const scale = (x, n) => x * 2 ** Math.floor(n / 2) * 2 ** Math.ceil(n / 2);';

function accessorOf({ kind, size, signed }: Plan): string {
  return kind === 'float' ? `Float${size * 8}` : `${size === 8 ? 'Big' : ''}${signed ? 'Int' : 'Uint'}${size * 8}`;
}

const littleFlag = (plan: Plan): string => (plainEndianness(plan) === 'little' ? ', true' : '');

function decodeBody(plan: Plan): Lines {
  const { kind, size, offset, signed, hasRegisters } = plan;
  const dialect = dialectFor(plan);
  if (kind === 'fields') return fieldsDecoder(plan, dialect);
  if (size === 3)
    return [
      dialect.word('bits', piecesOf(plan), 32),
      `return ${withScale(plan, signed ? '(bits << 8 >> 8)' : 'bits')};`,
    ];

  const isInPlace = plainEndianness(plan) !== undefined;
  const gathered = plan.order.positions.map((position) => {
    const at = offset + position;
    return hasRegisters ? `registers[${at >> 1}]${at % 2 ? '' : ' >> 8'}` : `data[${at}]`;
  });
  const read = `view.get${accessorOf(plan)}(${isInPlace ? offset : 0}${littleFlag(plan)})`;
  return [
    isInPlace
      ? 'const view = new DataView(data.buffer, data.byteOffset, data.byteLength);'
      : `const view = new DataView(${listOf(gathered, 'Uint8Array.of(', ')', INDENT)}.buffer);`,
    `return ${withScale(plan, read, size === 8 ? dialect.wordToFloat : undefined)};`,
  ];
}

function encodeBody(plan: Plan): Lines {
  const { size, scale, order, hasRegisters } = plan;
  const rounded = `Math.round(${unscaled(plan)})`;
  const whole = scale ? (size === 8 ? `BigInt(${rounded})` : rounded) : 'value';
  if (size === 3) return [`const bits = ${whole};`, `return Uint8Array.of(${splitBits(plan, String).join(', ')});`];
  const words = order.positions.flatMap((at, index) =>
    index % 2 ? [] : `view.getUint16(${at & ~1}${at % 2 ? ', true' : ''})`,
  );
  const bytes = plainEndianness(plan)
    ? 'new Uint8Array(view.buffer)'
    : `Uint8Array.from([${order.positions.join(', ')}], (at) => view.getUint8(at))`;
  return [
    `const view = new DataView(new ArrayBuffer(${size}));`,
    `view.set${accessorOf(plan)}(0, ${whole}${littleFlag(plan)});`,
    `return ${hasRegisters ? listOf(words, '[', ']', INDENT) : bytes};`,
  ];
}

export const JAVASCRIPT: Language = {
  id: 'javascript',
  name: 'JavaScript',
  literal: (bytes) => `new Uint8Array([${bytes.map((byte) => hexLiteral(byte, 2)).join(', ')}])`,
  write(plan) {
    const { kind, input, items, hasRegisters } = plan;
    const canEncode = kind !== 'fields';
    const decoder = lines(
      isWide(plan) && [SCALE, ''],
      trapComment(
        plan,
        '//',
        "A DataView takes the byte order from its caller, where a typed array would follow the host's.",
      ),
      block(`function decode(${input})`, decodeBody(plan)),
    );
    const isBigInt = kind === 'integer' && plan.size === 8 && !plan.scale;
    const program = paragraphs(decoder, canEncode && block('function encode(value)', encodeBody(plan)), [
      `const value = decode(${hasRegisters ? listOf(items, '[', ']', INDENT) : listOf(items, 'Uint8Array.of(', ')', INDENT)});`,
      `console.log(${isBigInt ? 'String(value)' : 'value'});`,
      canEncode &&
        `console.log(Array.from(encode(value), (item) => item.toString(16).padStart(${hasRegisters ? 4 : 2}, '0')).join(' ').toUpperCase());`,
    ]);
    return { program, decoder };
  },
};
