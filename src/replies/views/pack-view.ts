// Encode's answer for several numbers, or for one with a scale, a layout or a frame.
import { writeBytes } from '../../core/edit/rewrite.js';
import { splitNumbers } from '../../core/encode/numbers.js';
import { layoutOfType, type ModbusTarget, type Packed, packLayout, withScale } from '../../core/encode/pack.js';
import { fromHex, spacedHex } from '../../core/formats/bytes.js';
import { requireFormat } from '../../core/formats/catalogue/registry.js';
import { namedOrdersOf } from '../../core/formats/orders.js';
import { InputError } from '../../core/input-error.js';
import { typeOf } from '../../core/model/describe.js';
import type { Layout } from '../../core/model/layout.js';
import { parseStruct } from '../../core/model/struct.js';
import { counted, quote } from '../../core/wording.js';
import type { PackView } from '../../messages/encode-view.js';
import type { Request } from '../../messages/requests.js';
import { nameOfType, orderFor } from './encode-view.js';

type Asked = Request<'encode'>;

const MOST_ROWS = 200;
const NUMBERS_IN_ORDERS = 2;
const WORST_FIRST = ['overflow', 'underflow', 'rounded'] as const;

export const isPacking = ({ number, bits, packing: { scale, layout, modbus } }: Asked): boolean =>
  !bits && (scale.trim() !== '' || layout !== null || modbus !== null || splitNumbers(number).length > 1);

function layoutFor({ format, order, packing: { scale: typed, layout } }: Asked): Layout {
  const scale = typed.trim() || undefined;
  if (layout === null) return layoutOfType(format, orderFor(requireFormat(format), order).id, scale);
  if (layout === '') throw new InputError('Give the record as Python’s struct writes it, such as <hHf.');
  return typeof layout === 'string' ? withScale(parseStruct(layout), scale) : layout;
}

function wholeNumber(text: string, what: string): number {
  if (/^(?:\d+|0x[\da-f]+)$/i.test(text.trim())) return Number(text);
  throw new InputError(text.trim() ? `The ${what} is a whole number, not ${quote(text)}.` : `Give the ${what}.`);
}

const targetOf = ({ packing: { modbus } }: Asked): ModbusTarget | undefined =>
  modbus
    ? { ...modbus, unit: wholeNumber(modbus.unit, 'unit'), register: wholeNumber(modbus.register, 'register') }
    : undefined;

export function packed(request: Asked): Packed & { layout: Layout } {
  const { number, round, packing } = request;
  const layout = layoutFor(request);
  const template = typeof packing.layout === 'object' ? packing.layout?.like?.template : undefined;
  const options = {
    round,
    modbus: targetOf(request),
    template: template ? Uint8Array.from(fromHex(template)) : undefined,
  };
  return { ...packLayout(splitNumbers(number), layout, options), layout };
}

export function nameOfPacked({ format: id, order, packing: { layout, modbus } }: Asked, count: number): string[] {
  const format = requireFormat(id);
  const type = nameOfType(format, orderFor(format, order));
  return [
    ...(count > 1 ? [counted(count, 'value')] : []),
    ...(layout === null ? type : [typeof layout === 'string' ? layout : layout.name]),
    ...(modbus ? [`Modbus ${modbus.transport.toUpperCase()} write`] : []),
  ];
}

export function packView(request: Asked): PackView {
  const { bytes, payload, rows, notes, call, layout } = packed(request);
  const format = requireFormat(request.format);
  const first = rows.slice(0, NUMBERS_IN_ORDERS).map(({ typed }) => typed);
  const orders = (request.packing.layout === null ? namedOrdersOf(format.size) : []).map(({ id, letters, name }) => {
    const sent = packLayout(first, layoutFor({ ...request, order: id }), { round: request.round }).bytes;
    return { id, letters, name, bytes: `${spacedHex(sent)}${rows.length > first.length ? ' …' : ''}` };
  });
  const { length, fields } = layout;
  const { text, notation } = writeBytes(payload.subarray(0, length), {
    field: rows[0].field,
    stride: length,
    count: 1,
    index: 0,
  });
  return {
    bytes: spacedHex(bytes),
    values: rows.map(({ value }) => value).join('\n'),
    name: nameOfPacked(request, rows.length),
    status: WORST_FIRST.find((worst) => rows.some(({ status }) => status === worst)) ?? 'exact',
    rows: rows.slice(0, MOST_ROWS).map(({ field, value, raw, status, bytes: own }) => ({
      name: field.name,
      type: typeOf(field),
      value: field.unit ? `${value} ${field.unit}` : value,
      ...(raw !== value && { raw }),
      bytes: spacedHex(own),
      isExact: status === 'exact',
    })),
    count: rows.length,
    orders,
    order: orderFor(format, request.order).id,
    notes,
    call,
    sample: { text, layouts: [{ notation, run: 0, stream: '', start: 0, length, fields }] },
  };
}
