import type { Dialect } from './fields.js';
import type { Plan } from './plan.js';
import { joinPieces, valueOfPiece } from './shifts.js';

/** The statements that C, C++, C#, Java and JavaScript write alike. */
export const CURLY_STATEMENTS: Pick<Dialect, 'returnIf' | 'result'> = {
  returnIf: (condition, value) => `if (${condition}) return ${value};`,
  result: (value) => `return ${value};`,
};

/** The dialect of C or C++, which differ in how they name a type and write a cast. */
export function stdintDialect(
  namespace: string,
  cast: (type: string, expression: string) => string,
): Omit<Dialect, 'powerOfTen' | 'nan' | 'infinity'> {
  const wrapped = (expression: string): string => `(${expression})`;
  return {
    ...CURLY_STATEMENTS,
    word(name, pieces, width) {
      const type = `${namespace}uint${width}_t`;
      return `const ${type} ${name} = ${joinPieces(pieces, (piece) => cast(type, valueOfPiece(piece)))};`;
    },
    integer(name, expression, width, wordWidth) {
      const type = width === 16 ? 'int' : `${namespace}int${width}_t`;
      return `const ${type} ${name} = ${wordWidth ? cast(type, wrapped(expression)) : expression};`;
    },
    sign: (isNegative) => `const double sign = ${isNegative} ? -1.0 : 1.0;`,
    toFloat: (integer) => cast('double', integer),
    ldexp: (value, exponent) => `${namespace}ldexp(${value}, ${exponent})`,
  };
}

/** The types of <stdint.h> that a plan uses. */
export function stdintTypes(
  { kind, size, wordWidth, signed, scale, hasRegisters }: Plan,
  namespace: string,
): Record<'item' | 'word' | 'integer' | 'value', string> {
  const integer = `${namespace}${signed ? '' : 'u'}int${wordWidth}_t`;
  return {
    item: `${namespace}uint${hasRegisters ? 16 : 8}_t`,
    word: `${namespace}uint${Math.max(32, wordWidth)}_t`,
    integer,
    value: kind === 'integer' && !scale ? integer : kind === 'float' && size === 4 ? 'float' : 'double',
  };
}

/** Whether the integer's type is that of its bits, so that a cast between them would say nothing. */
export const isOwnWord = ({ signed, size }: Plan): boolean => !signed && (size === 3 || size === 4 || size === 8);

/** A 24-bit integer has no type of its own, so its sign is extended by hand. */
export const withSign = ({ size, signed }: Plan, integer: string): string =>
  signed && size === 3 ? `((${integer} ^ 0x800000) - 0x800000)` : integer;

export const withScale = ({ scale }: Plan, integer: string, toFloat: (integer: string) => string = String): string =>
  scale ? `${toFloat(integer)} ${scale.operator} ${scale.literal}` : integer;

export const unscaled = ({ scale }: Plan): string => `value ${scale?.inverse} ${scale?.literal}`;
