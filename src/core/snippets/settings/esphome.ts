import type { Language } from '../language.js';
import { CPP_DIALECT } from '../languages/cpp.js';
import { realLiteral } from '../plan/scale.js';
import type { Dialect } from '../writing/dialect.js';
import { bodyOf } from '../writing/reading.js';
import { bare, file, indented, type Lines, lines } from '../writing/text.js';
import { cannotRead, commented, decimalsOf, type RegisterMap, registersOf, type Sensor } from './registers.js';

const NAME = 'ESPHome';
const WIDTHS: Record<number, string> = { 1: 'WORD', 2: 'DWORD', 4: 'QWORD' };

const indent = (body: Lines): string[] => indented(body, '  ');

/** The state of a sensor is a float. */
const dialect: Dialect = {
  ...CPP_DIALECT,
  result: (value) => `return static_cast<float>(${bare(value)});`,
  returnIf: (condition, value) => `if (${condition}) return static_cast<float>(${value});`,
};

/** `_R` reverses the words. There is no type that swaps bytes, in most versions. */
function valueType({ kind, size, signed, words, letters }: Sensor): string | undefined {
  const type =
    kind === 'integer'
      ? WIDTHS[words] && `${signed ? 'S' : 'U'}_${WIDTHS[words]}`
      : kind === 'float' && size === 4 && 'FP32';
  if (!type || (letters !== 'ABCD' && letters !== 'CDAB')) return undefined;
  return letters === 'CDAB' ? `${type}_R` : type;
}

function typeLines(sensor: Sensor): Lines {
  const { scale, words, offset, title } = sensor;
  const type = valueType(sensor);
  if (type) {
    const filters = scale && [
      scale.factor !== 1 && `- multiply: ${realLiteral(scale.factor)}`,
      scale.bias !== 0 && `- offset: ${realLiteral(scale.bias)}`,
    ];
    return [`value_type: ${type}`, filters && ['filters:', indent(filters)]];
  }
  if (sensor.kind === 'text') cannotRead(NAME, sensor);
  return [
    `# No value_type reads ${title}, so the lambda does.`,
    WIDTHS[words]
      ? `value_type: U_${WIDTHS[words]}`
      : ['value_type: RAW', `response_size: ${2 * words} # ESPHome 2026.9 or later`],
    'lambda: |-',
    indent(bodyOf(sensor, { input: 'data', base: 'item->offset', offset: offset % 2 }, dialect)),
  ];
}

const entryOf = (sensor: Sensor, { isPlaceholder }: RegisterMap): Lines => [
  '- platform: modbus_controller',
  indent([
    'modbus_controller_id: modbus_device',
    `name: "${sensor.label}"`,
    `address: ${sensor.address}${isPlaceholder ? ' # placeholder' : ''}`,
    `register_type: ${sensor.isInput ? 'read' : 'holding'}`,
    `accuracy_decimals: ${decimalsOf(sensor)}`,
    typeLines(sensor),
  ]),
];

export const ESPHOME: Language = {
  id: 'esphome',
  name: NAME,
  group: 'Modbus programs',
  write(plan) {
    const map = registersOf(plan, NAME);
    const decoder = lines(commented('#', map.notes), 'sensor:', indent(map.sensors.map((one) => entryOf(one, map))));
    const controller = [
      '# It needs your own uart: and modbus: sections.',
      'modbus_controller:',
      '  - id: modbus_device',
      `    address: ${map.unit || '1 # placeholder: ESPHome cannot poll unit 0, the broadcast'}`,
    ];
    return { program: file(controller, decoder), decoder };
  },
};
