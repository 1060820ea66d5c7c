import type { Language } from '../language.js';
import { realLiteral } from '../plan/scale.js';
import { file, indented, type Lines, lines } from '../writing/text.js';
import { cannotRead, commented, decimalsOf, HOST, type RegisterMap, registersOf, type Sensor } from './registers.js';

const NAME = 'Home Assistant';
const SWAPS: Record<string, string> = { CDAB: 'word', BADC: 'byte', DCBA: 'word_byte' };

function typeLines(sensor: Sensor): Lines {
  const { kind, format, letters, size, words, scale, offset } = sensor;
  if (kind === 'text' && offset % 2 === 0) return ['data_type: string', `count: ${words}`];
  if (!letters || !/^(?:float|u?int)(?:16|32|64)$/.test(format?.id ?? '')) cannotRead(NAME, sensor);
  // One register has no words to swap, and asking for that is an error.
  const swap = size === 2 && letters === 'DCBA' ? 'byte' : SWAPS[letters];
  const decimals = decimalsOf(sensor);
  return [
    `data_type: ${format?.id}`,
    swap && `swap: ${swap}`,
    scale && [
      scale.factor !== 1 && `scale: ${realLiteral(scale.factor)}`,
      scale.bias !== 0 && `offset: ${realLiteral(scale.bias)}`,
    ],
    // Without it a scaled integer is rounded to a whole number.
    decimals > 0 && `precision: ${decimals}`,
  ];
}

const entryOf = (sensor: Sensor, { unit, isPlaceholder }: RegisterMap): Lines => [
  `- name: "${sensor.label}"`,
  indented(
    [
      `slave: ${unit}`,
      `address: ${sensor.address}${isPlaceholder ? ' # placeholder' : ''}`,
      `input_type: ${sensor.isInput ? 'input' : 'holding'}`,
      typeLines(sensor),
    ],
    '  ',
  ),
];

export const HOME_ASSISTANT: Language = {
  id: 'home-assistant',
  name: NAME,
  group: 'Modbus programs',
  write(plan) {
    const map = registersOf(plan, NAME);
    const decoder = lines(
      commented('#', map.notes),
      'sensors:',
      indented(
        map.sensors.map((one) => entryOf(one, map)),
        '  ',
      ),
    );
    const hub = ['type: tcp', `host: ${HOST} # placeholder`, 'port: 502', decoder];
    return { program: file(['modbus:', '  - name: device', indented(hub)]), decoder };
  },
};
