import type { Language } from '../language.js';
import { withNarrowFloatsExact } from '../plan/digits.js';
import { camelCase } from '../plan/names.js';
import { encodedOf, loneOf, type Plan, plainEndianness, type Reader, typeOf, type Variable } from '../plan/plan.js';
import { type Dialect, LIKE_C } from '../writing/dialect.js';
import { countedLoop, recordEncoder, scattered, unscaled, type Writer } from '../writing/encoding.js';
import { itemsOf, splitBits } from '../writing/pieces.js';
import { commentOn, inputOf, printed, readingOf, resultOf, roundingOf, withoutLongs } from '../writing/reading.js';
import {
  bare,
  block as braces,
  bracketed,
  file,
  indented,
  type Lines,
  lines,
  listOf,
  paragraphs,
  plus,
} from '../writing/text.js';
import { byteList } from './c-family.js';

const INDENT = '  ';
/** There is one type of number, so 10.0 is written 10. */
export const block = (head: string, body: Lines): string => braces(head, body, INDENT).replace(/(?<=\d)\.0(?!\d)/g, '');

const accessorOf = ({ kind, size, signed }: Reader): string =>
  kind === 'float' ? `Float${size * 8}` : `${size === 8 ? 'Big' : ''}${signed ? 'Int' : 'Uint'}${size * 8}`;
const littleFlag = (field: Reader): string => (plainEndianness(field) === 'little' ? ', true' : '');

export const JAVASCRIPT_DIALECT: Dialect = {
  ...LIKE_C,
  declare: (name, _, value, changes) => `${changes ? 'let' : 'const'} ${name} = ${bare(value)};`,
  loop: (from, body) => block(`for (let i = ${from}; i < data.length; i++)`, body),
  convert: (_, expression) =>
    /Big|^readU?int64(?!Real)/i.test(expression) ? `Number(${expression})` : bracketed(expression),
  length: 'data.length',
  unsigned: (word) => `${word} >>> 0`,
  power: (radix, exponent) => `${radix} ** ${bracketed(exponent)}`,
  nan: 'NaN',
  infinity: 'Infinity',
  equals: '===',
  differs: '!==',
  inPlace(field, { base, offset }) {
    if (field.kind === 'text')
      return `String.fromCharCode(...data.subarray(${offset}, ${offset + field.size})).replace(/\\0+$/, '')`;
    return plainEndianness(field) && `view.get${accessorOf(field)}(${plus(base, offset)}${littleFlag(field)})`;
  },
  gathered(field, source) {
    if (field.size === 3) return undefined;
    const bytes = listOf(itemsOf(JAVASCRIPT_DIALECT, field, source), 'Uint8Array.of(', ')', INDENT);
    return [`const ordered = new DataView(${bytes}.buffer);`, `ordered.get${accessorOf(field)}(0)`];
  },
};

const SHORTEST = lines(
  '// The number with the fewest digits that is the same float32.',
  block('function shortest(value)', [
    block('for (let digits = 1; digits < 9; digits++)', [
      'const rounded = Number(value.toPrecision(digits));',
      'if (Object.is(Math.fround(rounded), value)) return rounded;',
    ]),
    'return value && Number(value.toPrecision(9));',
  ]),
);

/** The value without the digits that a double adds to it. */
function tidied(value: string, field: Variable): string {
  const digits = roundingOf(field);
  if (digits) return `Number(${bracketed(value)}.toPrecision(${digits}))`;
  return typeOf(field) === 'single' ? `shortest(${value})` : value;
}

const shortestFor = (text: Lines): Lines => lines(text).includes('shortest(') && SHORTEST;

export const jsonPlan = (plan: Plan): Plan => withNarrowFloatsExact(withoutLongs({ ...plan, hasRegisters: false }));

/** For a program that passes values on as JSON: the expression for all that `data` holds, and the functions for it. */
export function asJson(given: Plan, dialect: Dialect): { functions: string; value: string } {
  const plan = jsonPlan(given);
  const lone = loneOf(plan);
  const one = lone ? tidied('decode(data)', lone) : 'decode(data)';
  const tidy = lone && tidied('value', lone);
  const value = plan.repeat ? `decodeAll(data)${tidy && tidy !== 'value' ? `.map((value) => ${tidy})` : ''}` : one;
  const functions = functionsOf(plan, dialect, tidied);
  return { functions: paragraphs(functions, shortestFor([functions, value])), value };
}

/** `decode`, and what goes with it. `finish` is applied to each field of a record. */
function functionsOf(
  plan: Plan,
  dialect: Dialect,
  finish: (value: string, field: Variable) => string = String,
): string {
  const { fields, repeat, hasRegisters } = plan;
  const { input, count, start, tooShort } = inputOf(plan);
  const { lone, helpers, expressionOf } = readingOf(
    plan,
    dialect,
    {
      define: (name, _, body) => block(`function ${camelCase(name)}(data)`, body),
      call: (name, { base, offset }) =>
        `${camelCase(name)}(${base || offset ? `data.subarray(${plus(base, offset)})` : 'data'})`,
    },
    'data',
  );
  const entry = (field: Variable): string => {
    const value = finish(expressionOf(field), field);
    return `${camelCase(field.id)}: ${field.count ? `Array.from({ length: ${field.count} }, (_, i) => ${value})` : value},`;
  };
  const body = lone ?? `${block('return', fields.map(entry))};`;
  return paragraphs(
    [
      commentOn(
        plan,
        '//',
        body.includes('.read')
          ? undefined
          : "A DataView takes the byte order from its caller, where a typed array would follow the host's.",
      ),
      block(`function decode(${input})`, [
        `if (${input}.length < ${count}) throw new RangeError('${tooShort}');`,
        hasRegisters && 'const data = Uint8Array.from([...registers].flatMap((word) => [word >> 8, word]));',
        body.includes('view.') && 'const view = new DataView(data.buffer, data.byteOffset, data.byteLength);',
        body,
      ]),
    ],
    repeat &&
      block(`function decodeAll(${input})`, [
        'const all = [];',
        `for (let at = ${start}; at + ${count} <= ${input}.length; at += ${count})`,
        indented(`all.push(decode(${input}.${hasRegisters ? 'slice' : 'subarray'}(at, at + ${count})));`, INDENT),
        'return all;',
      ]),
    ...helpers,
  );
}

const isBigInt = (field: Reader): boolean => typeOf(field) === 'integer' && field.size === 8;

export function writerFor(plan: Plan): Writer {
  const writer: Writer = {
    marker: '//',
    member: ({ id }) => (loneOf(plan) ? 'value' : `record.${camelCase(id)}`),
    assign: LIKE_C.assign,
    loop: countedLoop('let'),
    demand: (conditions, message) => [
      `if (!(${conditions.join(' && ')}))`,
      indented(`throw new RangeError('${message}');`, INDENT),
    ],
    isWider: () => true,
    hasType: (value, field) => `typeof ${value} === '${isBigInt(field) ? 'bigint' : 'number'}'`,
    literal: (integer, field) => `${integer}${isBigInt(field) ? 'n' : ''}`,
    put(field, value, place) {
      const { kind, size, positions } = field;
      const isExact = kind === 'float' || isBigInt(field);
      const stored = isExact ? value : `Math.round(${value})`;
      const set = `set${accessorOf(field)}`;
      if (plainEndianness(field) && (isExact || size < 8))
        return `view.${set}(${place(0)}, ${stored}${littleFlag(field)});`;
      if (!isExact && size <= 4) return [`bits = ${stored};`, scattered(writer, 'bits', positions, place)];
      // A shift keeps only 32 bits, and a Uint8Array keeps the lowest 8 of a quotient.
      const byteAt = (index: number): string =>
        isExact ? `ordered.getUint8(${index})` : `Math.floor(bits / 2 ** ${8 * (size - 1 - index)})`;
      return [
        isExact ? `ordered.${set}(0, ${stored});` : `bits = ${stored};`,
        positions.map((position, index) => `data[${place(position)}] = ${byteAt(index)};`),
      ];
    },
    toByte: String,
    byte: 'data[i]',
    down: '>>>',
    define: ({ length, template, body, declared }) =>
      block(`function encode(${resultOf(plan)})`, [
        `const data = ${template ? listOf(template, 'Uint8Array.of(', ')', INDENT) : `new Uint8Array(${length})`};`,
        declared({
          view: 'const view = new DataView(data.buffer);',
          ordered: 'const ordered = new DataView(new ArrayBuffer(8));',
          number: 'let number;',
          bits: 'let bits;',
          check: 'let check;',
        }),
        body,
        plan.hasRegisters
          ? `return Array.from({ length: ${length / 2} }, (_, i) => (data[2 * i] << 8) | data[2 * i + 1]);`
          : 'return data;',
      ]),
  };
  return writer;
}

function encoder(plan: Plan): [Lines, Lines] | [] {
  if (!loneOf(plan)) return [recordEncoder(plan, writerFor(plan)).text, undefined];
  const field = encodedOf(plan);
  if (!field) return [];
  const { size, scale, order } = field;
  const rounded = `Math.round(${unscaled(field)})`;
  const whole = scale ? (size === 8 ? `BigInt(${rounded})` : rounded) : 'value';
  const isPlain = plainEndianness(field) && !plan.hasRegisters;
  const words = order.positions.flatMap((at, index) =>
    index % 2 ? [] : `view.getUint16(${at & ~1}${at % 2 ? ', true' : ''})`,
  );
  const bytes = isPlain
    ? 'new Uint8Array(view.buffer)'
    : `Uint8Array.from([${order.positions.join(', ')}], (at) => view.getUint8(at))`;
  const body =
    size === 3
      ? [`const bits = ${whole};`, `return Uint8Array.of(${splitBits(order, false, bare).join(', ')});`]
      : [
          `const view = new DataView(new ArrayBuffer(${size}));`,
          `view.set${accessorOf(field)}(0, ${whole}${isPlain ? littleFlag(field) : ''});`,
          `return ${plan.hasRegisters ? listOf(words, '[', ']', INDENT) : bytes};`,
        ];
  return [
    block('function encode(value)', body),
    `console.log(Array.from(encode(value), (item) => item.toString(16).padStart(${plan.hasRegisters ? 4 : 2}, '0')).join(' ').toUpperCase());`,
  ];
}

export const JAVASCRIPT: Language = {
  id: 'javascript',
  name: 'JavaScript',
  group: 'Languages',
  literal: (bytes) => `new Uint8Array([${byteList(bytes)}])`,
  write(plan) {
    const { input, items } = inputOf(plan);
    const decoder = functionsOf(plan, JAVASCRIPT_DIALECT);
    const prints = printed(plan, {
      member: ({ id }) => `record.${camelCase(id)}`,
      print(prefix, value, field) {
        const text = isBigInt(field) ? `String(${value})` : tidied(value, field);
        return `console.log(${prefix && `'${prefix.trim()}', `}${text});`;
      },
      each: (array, line) => `for (const member of ${array}) ${line('member')}`,
    });
    const [encode, printEncoded] = encoder(plan);
    const main = [
      `const ${input} = ${plan.hasRegisters ? listOf(items, '[', ']', INDENT) : listOf(items, 'Uint8Array.of(', ')', INDENT)};`,
      plan.repeat
        ? block(`for (const ${resultOf(plan)} of decodeAll(${input}))`, prints)
        : [`const ${resultOf(plan)} = decode(${input});`, prints, printEncoded],
    ];
    return { program: file(decoder, encode, shortestFor(prints), main), decoder };
  },
};
