// The generated encode of a record gets what decode read from one message, and has another as its sample.
import { crc32 } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { CHECKSUMS } from '../../../src/core/model/checksums.js';
import { planOfFields } from '../../../src/core/snippets/plan/assemble.js';
import { requireLanguage } from '../../../src/core/snippets/registry.js';
import { requireToolchain, runPrograms } from '../../support/toolchains.js';

/** The bytes that one of Buffer's methods writes. */
function packed(method, value, size) {
  const bytes = Buffer.alloc(8);
  return bytes.subarray(0, bytes[`write${method}`](value, 0, size));
}
const wordSwapped = (bytes) => bytes.reverse().swap16();

/** Each row is a field, its bytes in the message, and its bytes in the sample if they are not 0x11. */
function record(rows, { hasRegisters = false, isRefused = false } = {}) {
  const [fields, message, sample] = [[], [], []];
  for (const [field, bytes, given] of rows) {
    const own = typeof bytes === 'function' ? bytes(Buffer.from(message)) : bytes;
    fields.push({ role: 'value', offset: message.length, size: own.length / (field.count ?? 1), ...field });
    message.push(...own);
    sample.push(...(given ?? Array(own.length).fill(0x11)));
  }
  const plan = planOfFields(fields, { sample, length: sample.length, hasRegisters });
  const items = hasRegisters ? message.flatMap((byte, at) => (at % 2 ? [] : byte * 256 + message[at + 1])) : message;
  return { plan, message, items, isRefused };
}

const kept = (field, bytes) => [field, bytes, bytes];
const SIX = [-3, 0, 7, 32767, -32768, 215];
const NUMBERS = [
  [{ format: 'float32', order: 'word-swap', name: 'number', unit: '°C */' }, wordSwapped(packed('FloatBE', 23.6))],
  [{ format: 'float64', order: 'little', name: 'bits' }, packed('DoubleLE', -12.3)],
  [{ format: 'float32', scale: '0.5' }, packed('FloatBE', 45.25)],
  [{ format: 'float64', order: 'word-swap', bias: '1' }, wordSwapped(packed('DoubleBE', 2.5))],
  [{ format: 'int16', scale: '0.1', bias: '-40' }, packed('Int16BE', -1234)],
  [{ format: 'uint16', scale: '175', divisor: '65535', bias: '-45' }, packed('UInt16BE', 65535)],
  [{ format: 'int16', scale: '-0.3', order: 'little' }, packed('Int16LE', 29)],
  [{ format: 'uint32', order: 'little' }, packed('UInt32LE', 4294967295)],
  [{ format: 'int32', order: 'word-swap', scale: '0.001' }, wordSwapped(packed('Int32BE', -2147483648))],
  [{ format: 'int64', order: 'word-swap' }, wordSwapped(packed('BigInt64BE', -(2n ** 63n)))],
  [{ format: 'uint64', scale: '2' }, packed('BigUInt64BE', 2n ** 63n + 4096n)],
  [{ format: 'uint64' }, packed('BigUInt64BE', 2n ** 63n + 2048n)],
  [{ format: 'int16', count: 6, scale: '0.01' }, Buffer.concat(SIX.map((one) => packed('Int16BE', one)))],
  [
    { format: 'int32', count: 6, order: 'word-swap' },
    Buffer.concat(SIX.map((one) => wordSwapped(packed('Int32BE', one)))),
  ],
];
const FRAME = [
  kept({ role: 'constant', format: 'uint8' }, [0xaa]),
  [{ role: 'length', format: 'uint8', follows: { from: 2, to: 19 } }, [17]],
  kept({ role: 'text' }, [0x4f, 0x4b]),
  kept({ role: 'unknown' }, [0xfe]),
  [{ format: 'int8' }, packed('Int8', -128)],
  [{ format: 'uint8', scale: '0.5' }, [255]],
  [{ format: 'int24', order: 'little' }, packed('IntLE', -70000, 3)],
  [{ format: 'uint24' }, packed('UIntBE', 16777215, 3)],
  [{ meaning: { kind: 'twos-complement' } }, packed('IntBE', -(2 ** 40) - 5, 6)],
  [
    { role: 'checksum', order: 'little', follows: { from: 0, to: 19, checksum: 'CRC-32' } },
    (bytes) => packed('UInt32LE', crc32(bytes)),
  ],
];
const SUMMED = [
  [{ format: 'uint8', count: 9 }, Buffer.from('f1e2d3c4b5a6978879', 'hex')],
  ...CHECKSUMS.map(({ name, size, of }) => [
    { role: 'checksum', follows: { from: 1, to: 9, checksum: name } },
    (bytes) => packed('UIntBE', of(bytes, 1, 9), size),
  ]),
];
/** The caller adds 0.06 to `level`, which is more than half a step. */
const nudged = (stored, given, options) => ({
  ...record(
    [
      [{ format: 'int16', scale: '0.1', name: 'level' }, packed('Int16BE', given)],
      [{ format: 'uint8' }, [1]],
    ],
    options,
  ),
  items: [...packed('Int16BE', stored), 1],
  isNudged: true,
});
const CASES = [
  record(NUMBERS),
  record(NUMBERS, { hasRegisters: true }),
  record(FRAME),
  record(SUMMED),
  nudged(216, 215),
  nudged(-214, -215),
  nudged(0, 32767, { isRefused: true }),
];

const mainOf =
  (head, body, tail = '') =>
  (program, ...rest) =>
    `${program.slice(0, program.lastIndexOf(head))}${head}${body(...rest)}${tail}\n`;

/** Each replaces the program's main by one that prints the items that encode gives, or "refused". */
const CALLERS = {
  python: mainOf(
    'if __name__',
    (input, { isNudged, plan }) => ` == "__main__":
    record = decode(${plan.hasRegisters ? 'list' : 'bytes'}([${input}]))
    ${isNudged ? 'record["level"] += 0.06' : ''}
    try: print(*encode(record), sep="\\n")
    except ValueError: print("refused")`,
  ),
  javascript: mainOf(
    '\nconst record',
    (input, { isNudged, plan }) => ` = decode(${plan.hasRegisters ? 'Array' : 'Uint8Array'}.of(${input}));
    ${isNudged ? 'record.level += 0.06;' : ''}
    try { console.log(encode(record).join('\\n')); } catch (error) { console.log(error instanceof RangeError ? 'refused' : error); }`,
  ),
  java: mainOf(
    'public static void main',
    (input, { isNudged, plan }) => `(String[] args) {
    Reading record = decode(new ${plan.hasRegisters ? `int[] {${input}}` : `byte[] {${Int8Array.from(input)}}`});
    ${isNudged ? 'record.level += 0.06;' : ''}
    try { for (int item : encode(record)) System.out.println(item & ${plan.hasRegisters ? 65535 : 255}); }
    catch (IllegalArgumentException error) { System.out.println("refused"); } } }`,
  ),
  c: (program, input, { isNudged, plan }) =>
    program.replace(
      / {4}return 0;\n}\n$/,
      `puts("encoded");
    const uint${plan.hasRegisters ? 16 : 8}_t message[] = {${input}};
    uint${plan.hasRegisters ? 16 : 8}_t out[${input.length}];
    decode(message, ${input.length}, &record);
    ${isNudged ? 'record.level += 0.06;' : ''}
    if (!encode(&record, out)) puts("refused");
    else for (int i = 0; i < ${input.length}; i++) printf("%d\\n", out[i]);
    return 0; }\n`,
    ),
  cpp: mainOf(
    'int main(',
    (input, { isNudged, plan }) => `) {
    const std::uint${plan.hasRegisters ? 16 : 8}_t message[] = {${input}};
    auto record = decode(message);
    ${isNudged ? 'record.level += 0.06;' : ''}
    try { for (const int item : encode(record)) std::cout << item << '\\n'; }
    catch (const std::out_of_range &) { std::cout << "refused\\n"; } }`,
  ),
  csharp: mainOf(
    'static void Main',
    (input, { isNudged, plan }) => `() {
    var record = Decode(new ${plan.hasRegisters ? 'ushort' : 'byte'}[] {${input}});
    ${isNudged ? 'record.Level += 0.06;' : ''}
    try { foreach (var item in Encode(record)) Console.WriteLine(item); }
    catch (ArgumentException) { Console.WriteLine("refused"); } } }`,
  ),
  go: mainOf(
    'func main',
    (input, { isNudged, plan }) => `() {
	record, _ := decode([]${plan.hasRegisters ? 'uint16' : 'byte'}{${input.join(', ')}})${isNudged ? '\n\trecord.Level += 0.06' : ''}
	items, err := encode(record)
	if err != nil {
		fmt.Println("refused")
	}
	for _, item := range items {
		fmt.Println(item)
	}
}`,
  ),
  rust: (program, input, { isNudged }) =>
    program.replace(
      /}\n$/,
      `println!("encoded");
    let ${isNudged ? 'mut ' : ''}record = decode(&[${input}]).unwrap();
    ${isNudged ? 'record.level += 0.06;' : ''}
    match encode(&record) { Ok(items) => for item in &items { println!("{}", item) }, Err(_) => println!("refused") } }\n`,
    ),
};

const EXPECTED = CASES.map(({ items, isRefused }) => (isRefused ? 'refused' : items.join()));

test.for(Object.keys(CALLERS))(
  'encode in %s packs a record as Buffer does, or refuses it',
  async (language, context) => {
    await requireToolchain(language, context);
    const programs = CASES.map((one) =>
      CALLERS[language](requireLanguage(language).write(one.plan).program, one.isNudged ? one.message : one.items, one),
    );
    const outputs = await runPrograms(language, programs);
    context.expect(outputs.map((lines) => lines.slice(lines.indexOf('encoded') + 1).join())).toEqual(EXPECTED);
  },
);

describe('encodeDownlink in QuickJS', () => {
  const results = async (calls) => {
    const programs = calls.map(
      ([plan, data]) => `${requireLanguage('lorawan').write(plan).program}
      console.log(JSON.stringify(encodeDownlink({ data: ${data} })));`,
    );
    return (await runPrograms('quickjs', programs)).map(([line]) => JSON.parse(line));
  };
  const level = { role: 'value', offset: 0, size: 2, format: 'int16', scale: '0.1', name: 'level' };
  const lone = planOfFields([level], { sample: [0, 0] });
  const array = planOfFields([level], { sample: [9, 0, 0, 0, 0], length: 2, repeat: { start: 1, isLog: false } });

  test('takes what decodeUplink gives', async (context) => {
    await requireToolchain('quickjs', context);
    const cases = [
      ...CASES.slice(1, 4),
      { plan: lone, message: [0, 215] },
      { plan: array, message: [9, 0, 1, 255, 254] },
    ];
    const calls = cases.map(({ plan, message }) => [plan, `decodeUplink({ bytes: [${message}] }).data`]);
    expect(await results(calls)).toEqual(cases.map(({ message }) => ({ bytes: message, fPort: 1 })));
  });

  test('names the range of a value that is too large, missing or no number', async (context) => {
    await requireToolchain('quickjs', context);
    const calls = ['{ level: 3276.8 }', '{}', '{ level: null }', '{ level: "1" }'].map((data) => [lone, data]);
    expect(await results(calls)).toEqual(
      calls.map(() => ({ errors: ['level must be a number from -3276.8 to 3276.7'] })),
    );
  });
});
