// The request style, whose names for floats have meant the same in every version.
import type { Language } from '../language.js';
import { realLiteral } from '../plan/scale.js';
import { file, indented, type Lines, paragraphs } from '../writing/text.js';
import { cannotRead, commented, HOST, isByte, registersOf, type Sensor } from './registers.js';

const NAME = 'Telegraf';

const indent = (body: Lines): string[] => indented(body, '  ');

/** The types that came after the request style did, in 1.25. */
const isRecent = (sensor: Sensor): boolean => isByte(sensor) || sensor.format?.id === 'float16';

function entryOf(sensor: Sensor): string {
  const { id, address, offset, format, letters, scale } = sensor;
  const hasType = isByte(sensor) || (letters && /^(?:float|u?int)(?:16|32|64)$/.test(format?.id ?? ''));
  if (!hasType || scale?.bias) cannotRead(NAME, sensor);
  const half = isByte(sensor) ? 'HL'[offset % 2] : '';
  const scaled = scale ? `, scale = ${realLiteral(scale.factor)}, output = "FLOAT64"` : '';
  return `{ address = ${address}, name = "${id}", type = "${format?.id.toUpperCase()}${half}"${scaled} },`;
}

/** What is set for a whole request. In ABCD, a register's high byte is its first. */
const settingsOf = ({ letters = 'ABCD', isInput }: Sensor): string[] => [
  `byte_order = "${letters}"`,
  `register = "${isInput ? 'input' : 'holding'}"`,
];

export const TELEGRAF: Language = {
  id: 'telegraf',
  name: NAME,
  group: 'Modbus programs',
  write(plan) {
    const { sensors, unit, notes } = registersOf(plan, NAME);
    const keyOf = (sensor: Sensor): string => settingsOf(sensor).join();
    const groups = [...new Set(sensors.map(keyOf))].map((key) => sensors.filter((sensor) => keyOf(sensor) === key));
    const requests = groups.map((members) => [
      '[[inputs.modbus.request]]',
      indent([`slave_id = ${unit}`, settingsOf(members[0]), 'fields = [', indent(members.map(entryOf)), ']']),
    ]);
    const version = sensors.some(isRecent) ? ['This needs Telegraf 1.25 or later.'] : [];
    const decoder = paragraphs(commented('#', [...notes, ...version]), ...requests);
    const plugin = [
      'name = "device"',
      `controller = "tcp://${HOST}:502" # placeholder`,
      'configuration_type = "request"',
    ];
    return { program: file(['[[inputs.modbus]]', indent(plugin)], indent(decoder)), decoder };
  },
};
