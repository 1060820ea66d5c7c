import { toHex } from '../../formats/bytes.js';
import { letterOf } from '../../model/struct.js';
import type { Language } from '../language.js';
import { encodedOf, loneOf, type Plan, plainEndianness, type Reader, typeOf, type Variable } from '../plan/plan.js';
import { type Dialect, LIKE_C } from '../writing/dialect.js';
import { isDouble, recordEncoder, unscaled, type Writer } from '../writing/encoding.js';
import { commentOn, inputOf, printed, readingOf, resultOf, roundingOf } from '../writing/reading.js';
import { bare, file, importsOf, indented, type Lines, lines, listOf, plus } from '../writing/text.js';

export const block = (head: string, body: Lines): string => lines(`${head}:`, indented(body));

const signOf = (endianness?: string): string => (endianness === 'little' ? '<' : '>');
const codeOf = ({ format }: Reader): string | undefined => letterOf(format?.id ?? '');
const signedFlag = ({ signed }: Reader): string => (signed ? ', signed=True' : '');
const endiannessOf = ({ order }: Reader): string | undefined => ['big', 'little'].find((id) => id === order?.id);

const fromBytes = (field: Reader, bytes: string, endianness = 'big'): string =>
  field.kind === 'integer'
    ? `int.from_bytes(${bytes}, "${endianness}"${signedFlag(field)})`
    : `struct.unpack("${signOf(endianness)}${codeOf(field)}", ${bytes})[0]`;

export const PYTHON_DIALECT: Dialect = {
  ...LIKE_C,
  declare: (name, _, value) => `${name} = ${bare(value)}`,
  assign: (name, value) => `${name} = ${value}`,
  result: (value) => `return ${bare(value)}`,
  returnIf: (condition, value) => block(`if ${condition}`, `return ${value}`),
  loop: (from, body) => block(`for i in range(${from}, len(data))`, body),
  length: 'len(data)',
  power: (radix, exponent) => `${radix}.0 ** ${/ /.test(exponent) ? `(${exponent})` : exponent}`,
  nan: 'math.nan',
  infinity: 'math.inf',
  and: 'and',
  inPlace(field, { base, offset }) {
    const slice = `data[${plus(base, offset)}:${plus(base, offset + field.size)}]`;
    if (field.kind === 'text') return `${slice}.rstrip(b"\\0").decode(errors="replace")`;
    const isKnown = field.kind !== 'computed' || field.format?.id === 'float16';
    return isKnown && endiannessOf(field) ? fromBytes(field, slice, endiannessOf(field)) : undefined;
  },
  gathered: (field, { offset }) => [
    [],
    fromBytes(field, `bytes(data[i] for i in (${field.positions.map((at) => at + offset).join(', ')}))`),
  ],
};

/** One call of struct for the fields that share the byte order of the first, and where each is in its result. */
function unpacking({ fields }: Plan): { layout: string; indices: Map<Variable, number> } {
  const endianness = fields
    .filter(({ size }) => size > 1)
    .map(plainEndianness)
    .find(Boolean);
  const indices = new Map<Variable, number>();
  const times = (count: number, letter: string): string => (count > 1 ? count + letter : letter.repeat(count));
  let [layout, end, index] = [signOf(endianness), 0, 0];
  for (const field of fields) {
    const { offset, size, count = 1 } = field;
    const code = (size === 1 || endiannessOf(field) === (endianness ?? 'big')) && codeOf(field);
    if (!code || offset < end) continue;
    layout += times(offset - end, 'x') + times(count, code);
    indices.set(field, index);
    [end, index] = [offset + size * count, index + count];
  }
  return { layout, indices };
}

/** Definitions, with the imports that they need and two blank lines between them. */
export function asModule(definitions: Lines[], ...more: string[]): string {
  const text = definitions
    .map((one) => lines(one))
    .filter(Boolean)
    .join('\n\n\n');
  const modules = importsOf(text, { array: /array\.array/, math: /math\.[ni]/, struct: /struct\.(?:un)?pack/ }).map(
    (name) => `import ${name}`,
  );
  return [lines(modules, modules.length > 0 && more.length > 0 && '', more), text].filter(Boolean).join('\n\n\n');
}

const typeHint = (field: Variable | undefined): string =>
  field ? (typeOf(field) === 'integer' ? 'int' : 'float') : 'dict';

/** `decode`, and what goes with it. */
export function definitionsOf(plan: Plan, dialect = PYTHON_DIALECT): Lines[] {
  const { fields, repeat, hasRegisters } = plan;
  const { input, count, start, tooShort } = inputOf(plan);
  const argument = `${input}: ${hasRegisters ? 'list[int]' : 'bytes'}`;
  const isOwn = dialect === PYTHON_DIALECT;
  const { layout, indices } = unpacking(isOwn && !loneOf(plan) ? plan : { ...plan, fields: [] });
  const inPlace: Dialect['inPlace'] = (field, source) =>
    indices.has(field)
      ? `raw[${plus(field.count ? 'i' : undefined, indices.get(field) as number)}]`
      : dialect.inPlace?.(field, source);
  const { lone, helpers, expressionOf } = readingOf(
    plan,
    { ...dialect, inPlace },
    {
      define: (name, field, body) => block(`def ${name}(data: bytes) -> ${typeHint(field)}`, body),
      call: (name, { base, offset }) => `${name}(${base || offset ? `data[${plus(base, offset)}:]` : 'data'})`,
    },
    'data',
  );
  const entry = (field: Variable): string =>
    `"${field.id}": ${field.count ? `[${expressionOf(field)} for i in range(${field.count})]` : expressionOf(field)},`;
  const body = lines(
    lone ?? [
      indices.size > 0 && `raw = struct.unpack_from("${layout}", data)`,
      'return {',
      indented(fields.map(entry)),
      '}',
    ],
  );
  const trap = 'struct reinterprets the bits: float() would convert them. Without ">" or "<" it follows the host.';
  return [
    [
      commentOn(plan, '#', isOwn ? trap : undefined),
      block(`def decode(${argument}) -> ${typeHint(loneOf(plan))}`, [
        block(`if len(${input}) < ${count}`, `raise ValueError("${tooShort}")`),
        hasRegisters &&
          /\bdata[[)]/.test(body) &&
          'data = b"".join((word & 0xFFFF).to_bytes(2, "big") for word in registers)',
        body,
      ]),
    ],
    repeat &&
      block(
        `def decode_all(${argument}) -> list`,
        `return [decode(${input}[at : at + ${count}]) for at in range(${start}, ${plus(`len(${input})`, 1 - count)}, ${count})]`,
      ),
    ...helpers,
  ];
}

const SHORTEST = block('def shortest(value: float) -> float', [
  '"""The number with the fewest digits that is the same float32."""',
  block('for digits in range(1, 10)', [
    'rounded = float(f"{value:.{digits}g}")',
    block('if array.array("f", [rounded])[0] == value', 'break'),
  ]),
  'return rounded',
]);

/** What reads the sample and prints it. */
export function mainOf(plan: Plan, more?: Lines): Lines[] {
  const { input, items } = inputOf(plan);
  const prints = printed(plan, {
    member: ({ id }) => `record["${id}"]`,
    print(prefix, value, field) {
      const digits = roundingOf(field);
      const text = digits
        ? `format(${value}, ".${digits}g")`
        : typeOf(field) === 'single'
          ? `shortest(${value})`
          : value;
      return `print(${prefix && `"${prefix.trim()}", `}${text})`;
    },
    each: (array, line) => block(`for member in ${array}`, line('member')),
  });
  const main = block('if __name__ == "__main__"', [
    `${input} = ${plan.hasRegisters ? listOf(items, '[', ']') : listOf(items, 'bytes([', '])')}`,
    plan.repeat
      ? block(`for ${resultOf(plan)} in decode_all(${input})`, prints)
      : [`${resultOf(plan)} = decode(${input})`, prints],
    more,
  ]);
  return [main.includes('shortest(') && SHORTEST, main];
}

/** The bytes of a value: in its own order if that is big or little, and else big-endian. */
function packed(field: Reader, value: string): string {
  const endianness = endiannessOf(field);
  if (field.kind === 'float') return `struct.pack("${signOf(endianness)}${codeOf(field)}", ${value})`;
  return `${isDouble(field) ? `round(${value})` : value}.to_bytes(${field.size}, "${endianness ?? 'big'}"${signedFlag(field)})`;
}

const writerFor = ({ hasRegisters }: Plan): Writer => ({
  marker: '#',
  member: ({ id }) => `record["${id}"]`,
  assign: PYTHON_DIALECT.assign,
  loop: (counter, from, to, body) => block(`for ${counter} in range(${from ? `${from}, ` : ''}${to})`, body),
  demand: (conditions, message) => block(`if not (${conditions.join(' and ')})`, `raise ValueError("${message}")`),
  isWider: () => true,
  put(field, value, place) {
    const endianness = endiannessOf(field);
    const bytes = packed(field, typeOf(field) === 'integer' ? `round(${value})` : value);
    const items = field.positions.map((position) => `data[${place(position)}]`);
    return `${endianness ? `data[${place(0)}:${place(field.size)}]` : items.join(', ')} = ${bytes}`;
  },
  toByte: (integer) => `${integer} & 0xFF`,
  byte: 'data[i]',
  define: ({ length, template, body }) =>
    block(`def encode(record: dict) -> ${hasRegisters ? 'list[int]' : 'bytes'}`, [
      `data = ${template ? listOf(template, 'bytearray([', '])') : `bytearray(${length})`}`,
      body,
      `return ${hasRegisters ? `list(struct.unpack(">${length / 2}H", data))` : 'bytes(data)'}`,
    ]),
});

function encoder(plan: Plan): [Lines, Lines] | [] {
  if (!loneOf(plan)) return [recordEncoder(plan, writerFor(plan)).text, undefined];
  const field = encodedOf(plan);
  if (!field) return [];
  const { hasRegisters } = plan;
  const { size, order } = field;
  const endianness = endiannessOf(field);
  const raw = packed(field, unscaled(field));
  const bytes = endianness ? raw : `bytes(raw[i] for i in (${order.positions.join(', ')}))`;
  return [
    block(`def encode(value: ${typeHint(field)}) -> ${hasRegisters ? 'list[int]' : 'bytes'}`, [
      !endianness && `raw = ${raw}`,
      `return ${hasRegisters ? `list(struct.unpack(">${size / 2}H", ${bytes}))` : bytes}`,
    ]),
    `print(" ".join(f"{item:0${hasRegisters ? 4 : 2}X}" for item in encode(value)))`,
  ];
}

export const PYTHON: Language = {
  id: 'python',
  name: 'Python',
  group: 'Languages',
  literal: (bytes) => `b"\\x${toHex(bytes, '\\x')}"`,
  write(plan) {
    const definitions = definitionsOf(plan);
    const [encode, printEncoded] = encoder(plan);
    return {
      program: file(asModule([...definitions, encode, ...mainOf(plan, printEncoded)])),
      decoder: asModule(definitions),
    };
  },
};
