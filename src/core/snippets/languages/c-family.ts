// What the languages with fixed integer types share.
import { type Reader, typeOf } from '../plan/plan.js';
import { type Dialect, LIKE_C, type Source, type Steps } from '../writing/dialect.js';
import { countedLoop, isDouble, scattered, type Writer } from '../writing/encoding.js';
import { joined, wrapped } from '../writing/pieces.js';
import { bare, hexLiteral } from '../writing/text.js';

const ONE_LINE = 105;

export const byteList = (bytes: number[]): string => bytes.map((byte) => hexLiteral(byte, 2)).join(', ');

/** Whether the integer's type is that of its bits, so that a cast between them would say nothing. */
export const isOwnWord = ({ signed, size }: Reader): boolean => !signed && size > 2;

export const wordOf = ({ size }: Reader): 'word' | 'long' => (size > 4 ? 'long' : 'word');

/** Joins the bytes into `bits`, which `reinterpret` takes for the value. A signed integer of 24 bits has no type. */
export function viaBits(dialect: Dialect, field: Reader, source: Source, reinterpret: () => Steps): Steps | undefined {
  if (field.size === 3 && field.signed) return undefined;
  const type = wordOf(field);
  const word = joined(dialect, field.positions, source, type);
  const isPlain = field.kind === 'integer' && isOwnWord(field);
  if (isPlain && !field.scale && word.length <= ONE_LINE) return [[], word];
  const [more, value] = isPlain ? [[], 'bits'] : reinterpret();
  return [[dialect.declare('bits', type, word), more], value];
}

/** The types of <stdint.h> that a field uses. */
export function stdintTypes(field: Reader, namespace: string): Record<'word' | 'integer' | 'value', string> {
  const integer = `${namespace}${field.signed ? '' : 'u'}int${field.wordWidth}_t`;
  const value = { integer, single: 'float', double: 'double', text: 'std::string' }[typeOf(field)];
  return { word: `${namespace}uint${Math.max(32, field.wordWidth)}_t`, integer, value };
}

/** The dialect of C or C++, which differ in how they name a type and write a cast. */
export function stdintDialect(namespace: string, cast: (type: string, expression: string) => string) {
  const types = {
    word: `${namespace}uint32_t`,
    long: `${namespace}uint64_t`,
    int: `${namespace}int32_t`,
    real: 'double',
  };
  return {
    ...LIKE_C,
    declare: (name, type, value, changes) =>
      `${changes ? '' : 'const '}${types[type]} ${name} = ${wrapped(bare(value))};`,
    convert: (type, expression) => cast(types[type], expression),
  } satisfies Partial<Dialect>;
}

/** The variable that holds a field's bits while they are stored. */
const bitsName = ({ size }: Reader): string => (size > 4 ? 'bits64' : 'bits');

/** What the writers of C and C++ share. `round` gives a double that a cast turns into the nearest integer. */
export function stdintWriter(
  namespace: string,
  cast: (type: string, expression: string) => string,
  round: (value: string) => string,
  own: Pick<Writer, 'member' | 'demand' | 'define'>,
): Writer {
  const writer: Writer = {
    ...own,
    marker: '//',
    assign: LIKE_C.assign,
    loop: countedLoop(`${namespace}size_t`),
    put(field, value, place) {
      const { word, integer } = stdintTypes(field, namespace);
      const bits = bitsName(field);
      const isNarrowed = field.size === 4 && isDouble(field);
      const whole = isDouble(field) ? cast(integer, round(value)) : value;
      return [
        field.kind === 'float'
          ? [
              isNarrowed && `single = ${cast('float', value)};`,
              `${namespace}memcpy(&${bits}, &${isNarrowed ? 'single' : value}, sizeof ${bits});`,
            ]
          : `${bits} = ${isOwnWord(field) ? whole : cast(word, whole)};`,
        scattered(writer, bits, field.positions, place),
      ];
    },
    toByte: (integer) => cast(`${namespace}uint8_t`, integer),
    byte: cast(`${namespace}uint32_t`, 'data[i]'),
  };
  return writer;
}

export const stdintVariables = (namespace: string): Record<string, string> => ({
  number: 'double number;',
  single: 'float single;',
  bits: `${namespace}uint32_t bits;`,
  bits64: `${namespace}uint64_t bits64;`,
  check: `${namespace}uint32_t check;`,
});

/** An address within the input: `data + 4`. */
export const pointerTo = ({ input, offset, base }: Source): string => [input, offset, base].filter(Boolean).join(' + ');
