import type { Language } from '../language.js';
import { pascalCase } from '../plan/names.js';
import { block, file, lines, paragraphs } from '../writing/text.js';
import { cannotRead, commented, HOST, isByte, registersOf, type Sensor, type Span, spansOf } from './registers.js';

const NAME = 'openHAB';

function valueType(sensor: Sensor): string {
  const { kind, format, letters } = sensor;
  if (isByte(sensor)) return `${format?.id}`;
  if (kind === 'computed' || format?.id === 'float64' || (letters !== 'ABCD' && letters !== 'CDAB'))
    cannotRead(NAME, sensor);
  return `${format?.id}${letters === 'CDAB' ? '_swap' : ''}`;
}

/** "70.1" is the high byte of register 70, and "70.0" the low one. */
const startOf = (sensor: Sensor): string => `${sensor.address}${isByte(sensor) ? `.${1 - (sensor.offset % 2)}` : ''}`;

/** An input register and a holding register may have the same address. */
const pollerOf = ({ address, isInput }: Span): string => `${isInput ? 'input' : 'from'}${address}`;

/** The profile adds before it multiplies. */
function profileOf({ scale }: Sensor): string {
  if (!scale) return '';
  const offset = Number((scale.bias / scale.factor).toPrecision(15));
  return ` [ profile="modbus:gainOffset", gain="${scale.factor}", pre-gain-offset="${offset}" ]`;
}

export const OPENHAB: Language = {
  id: 'openhab',
  name: NAME,
  group: 'Modbus programs',
  write(plan) {
    const { sensors, unit, notes } = registersOf(plan, NAME);
    const spans = spansOf(sensors);
    const pollers = spans.map((span) =>
      block(
        `Bridge poller ${pollerOf(span)} [ start=${span.address}, length=${span.words}, type="${span.isInput ? 'input' : 'holding'}" ]`,
        span.members.map(
          (one) => `Thing data ${one.id} [ readStart="${startOf(one)}", readValueType="${valueType(one)}" ]`,
        ),
      ),
    );
    const items = spans.flatMap((span) =>
      span.members.map(
        (one) =>
          `Number ${pascalCase(one.id)} "${one.label}" { channel="modbus:data:device:${pollerOf(span)}:${one.id}:number"${profileOf(one)} }`,
      ),
    );
    const withItems = (things: string): string =>
      paragraphs([commented('//', [...notes, 'In a .things file:']), things], ['// In an .items file:', items]);
    const bridge = block(`Bridge modbus:tcp:device [ host="${HOST}", port=502, id=${unit} ]`, pollers);
    return {
      program: file(withItems(lines('// The host is a placeholder.', bridge))),
      decoder: withItems(lines(pollers)),
    };
  },
};
