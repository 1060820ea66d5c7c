import { isOwnWord, unscaled, withScale, withSign } from './c-family.js';
import { type Dialect, fieldsDecoder, isWide } from './fields.js';
import { block, type Language, type Lines, lines, paragraphs, trapComment } from './language.js';
import { hexLiteral, type Plan, plainEndianness } from './plan.js';
import { joinPieces, listOf, outputLength, piecesOf, splitBits, valueOfPiece } from './shifts.js';

/** rustc warns of brackets round a whole expression. */
const bare = (expression: string): string => expression.replace(/^\(((?:[^()]|\((?:[^()]|\([^()]*\))*\))*)\)$/, '$1');

const dialect: Dialect = {
  word(name, pieces, width) {
    if (pieces.length === width / 8 && pieces.every(({ byteAt }) => byteAt !== undefined)) {
      return `let ${name} = u${width}::from_be_bytes(${listOf(pieces.map(valueOfPiece), '[', ']')});`;
    }
    return `let ${name} = ${joinPieces(pieces, (piece) => `u${width}::from(${bare(valueOfPiece(piece))})`)};`;
  },
  integer: (name, expression, width, wordWidth) =>
    `let ${name} = ${wordWidth ? `(${expression}) as i${Math.max(32, width)}` : expression};`,
  sign: (isNegative) => `let sign: f64 = if ${isNegative} { -1.0 } else { 1.0 };`,
  returnIf: (condition, value) => block(`if ${condition}`, `return ${value};`),
  result: String,
  toFloat: (integer) => `${integer} as f64`,
  ldexp: (value, exponent, wide) => (wide ? `scale(${value}, ${exponent})` : `${value} * 2f64.powi(${exponent})`),
  powerOfTen: (exponent) => `10f64.powi(${exponent})`,
  nan: 'f64::NAN',
  infinity: 'f64::INFINITY',
  negativeInfinity: 'f64::NEG_INFINITY',
};

const SCALE = block('fn scale(x: f64, n: i32) -> f64', 'x * 2f64.powi(n / 2) * 2f64.powi(n - n / 2)');

const nativeType = ({ kind, signed, wordWidth }: Plan): string =>
  `${kind === 'float' ? 'f' : signed ? 'i' : 'u'}${wordWidth}`;

/** from_be_bytes and its kin take an array of just the type's size. */
const takesArray = ({ size, hasRegisters }: Plan): boolean => !hasRegisters && size !== 3;

function decodeBody(plan: Plan): Lines {
  const { kind, size, offset, order } = plan;
  if (kind === 'fields') return fieldsDecoder(plan, dialect);
  const type = nativeType(plan);
  if (!takesArray(plan)) {
    const integer = isOwnWord(plan) ? 'bits' : withSign(plan, `(bits as ${type})`);
    const result = kind === 'float' ? `${type}::from_bits(bits)` : bare(withScale(plan, integer, dialect.toFloat));
    return [dialect.word('bits', piecesOf(plan), size > 4 ? 64 : 32), result];
  }
  const isLittle = order.id === 'little';
  const elements = order.positions.map((position, index) => `data[${offset + (isLittle ? index : position)}]`);
  return withScale(
    plan,
    `${type}::from_${isLittle ? 'le' : 'be'}_bytes(${listOf(elements, '[', ']')})`,
    dialect.toFloat,
  );
}

function encodeBody(plan: Plan): Lines {
  const { kind, size, scale, order, hasRegisters } = plan;
  const whole = scale ? `((${unscaled(plan)}).round() as ${nativeType(plan)})` : 'value';
  if (!takesArray(plan)) {
    const integerBits = isOwnWord(plan) ? bare(whole) : `${whole} as u${size > 4 ? 64 : 32}`;
    return [
      `let bits = ${kind === 'float' ? 'value.to_bits()' : integerBits};`,
      listOf(
        splitBits(plan, (piece) => `${piece} as u${hasRegisters ? 16 : 8}`),
        '[',
        ']',
      ),
    ];
  }
  const endianness = plainEndianness(plan);
  if (endianness) return `${whole}.to_${endianness === 'big' ? 'be' : 'le'}_bytes()`;
  return [
    `let bytes = ${whole}.to_be_bytes();`,
    listOf(
      order.positions.map((position) => `bytes[${position}]`),
      '[',
      ']',
    ),
  ];
}

export const RUST: Language = {
  id: 'rust',
  name: 'Rust',
  literal: (bytes) => `[${bytes.map((byte, index) => hexLiteral(byte, 2) + (index ? '' : '_u8')).join(', ')}]`,
  write(plan) {
    const { kind, input, items, hasRegisters } = plan;
    const canEncode = kind !== 'fields';
    const [item, value] = [hasRegisters ? 'u16' : 'u8', canEncode && !plan.scale ? nativeType(plan) : 'f64'];
    const decoder = lines(
      isWide(plan) && [SCALE, ''],
      trapComment(plan, '//', `This reinterprets the bits: "as ${value}" would convert them.`),
      block(`fn decode(${input}: &[${item}]) -> ${value}`, decodeBody(plan)),
    );
    const program = paragraphs(
      decoder,
      canEncode && block(`fn encode(value: ${value}) -> [${item}; ${outputLength(plan)}]`, encodeBody(plan)),
      block('fn main()', [
        `let value = decode(&${listOf(items, '[', ']')});`,
        'println!("{value:?}");',
        canEncode && `println!("{:0${hasRegisters ? 4 : 2}X?}", encode(value));`,
      ]),
    );
    return { program, decoder };
  },
};
