import type { Language } from '../language.js';
import { asModule, block, definitionsOf, mainOf, PYTHON_DIALECT } from '../languages/python.js';
import type { Variable } from '../plan/plan.js';
import type { Dialect } from '../writing/dialect.js';
import { file, type Lines, plus } from '../writing/text.js';
import { commented, lettersOf, payloadOf, registersOf, type Span, spansOf } from './registers.js';

const NAME = 'pymodbus';

const CONVERT = block('def convert(registers, data_type, word_order, swap_bytes=False)', [
  'registers = [word & 0xFFFF for word in registers]',
  block('if swap_bytes', [
    '# pymodbus has no setting for this.',
    'registers = [word >> 8 | (word & 0xFF) << 8 for word in registers]',
  ]),
  block(
    'try',
    'return ModbusTcpClient.convert_from_registers(registers, ModbusTcpClient.DATATYPE[data_type], word_order=word_order)',
  ),
  block('except (AttributeError, TypeError)', [
    '# pymodbus before 3.8.1',
    'from pymodbus.payload import BinaryPayloadDecoder',
    '',
    'decoder = BinaryPayloadDecoder.fromRegisters(registers, byteorder=">", wordorder="<" if word_order == "little" else ">")',
    'return getattr(decoder, f"decode_{data_type[-2:]}bit_{data_type[:-2].lower()}")()',
  ]),
]);

function converted(field: Variable): string | undefined {
  const { kind, format, offset, size, count } = field;
  const letters = kind !== 'computed' && lettersOf(field);
  if (!letters) return undefined;
  const base = count ? (size > 2 ? `${size / 2} * i` : 'i') : undefined;
  const words = `registers[${plus(base, offset / 2)}:${plus(base, (offset + size) / 2)}]`;
  const order = size > 2 && /^[CD]/.test(letters) ? 'little' : 'big';
  return `convert(${words}, "${format?.id.toUpperCase()}", word_order="${order}"${/^[BD]/.test(letters) ? ', swap_bytes=True' : ''})`;
}

export const PYMODBUS: Language = {
  id: 'pymodbus',
  name: NAME,
  group: 'Modbus programs',
  write(whole) {
    const plan = { ...payloadOf(whole), notes: [] };
    const { sensors, unit, notes } = registersOf(whole, NAME);
    // A helper reads from its own bytes, so only the plan's fields are in the registers.
    const dialect: Dialect = {
      ...PYTHON_DIALECT,
      inPlace: (field, source) =>
        (plan.fields.includes(field) && converted(field)) || PYTHON_DIALECT.inPlace?.(field, source),
    };
    const spans = spansOf(sensors);
    const request = ({ address, words, isInput }: Span): Lines => [
      `reply = client.read_${isInput ? 'input' : 'holding'}_registers(${address}, count=${words}, **{keyword: unit})`,
      block('if reply.isError()', 'raise OSError(reply)'),
    ];
    const read = block(`def read(client, unit=${unit})`, [
      commented('#', [...notes, 'pymodbus 3.10 renamed slave to device_id.']),
      'keyword = "device_id" if "device_id" in signature(client.read_holding_registers).parameters else "slave"',
      spans.length === 1 && spans[0].first === 0
        ? [request(spans[0]), 'return decode(reply.registers)']
        : [
            `registers = [0] * ${plan.length / 2}`,
            spans.map((span) => [
              request(span),
              `registers[${span.first}:${span.first + span.words}] = reply.registers`,
            ]),
            'return decode(registers)',
          ],
    ]);
    const usesLibrary = plan.fields.some(converted);
    const definitions = [...definitionsOf(plan, dialect), usesLibrary && CONVERT, read];
    const imports = [
      'from inspect import signature',
      ...(usesLibrary ? ['from pymodbus.client import ModbusTcpClient'] : []),
    ];
    return {
      program: file(asModule([...definitions, ...mainOf(plan)], ...imports)),
      decoder: asModule(definitions, ...imports),
    };
  },
};
