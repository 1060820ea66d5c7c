import { type Encoding, encode } from '../../core/encode/encode.js';
import { inspect, parseCode } from '../../core/explain/inspect.js';
import { codeToBytes, spacedHex } from '../../core/formats/bytes.js';
import { FORMATS, requireFormat } from '../../core/formats/catalogue/registry.js';
import type { Format } from '../../core/formats/format.js';
import { describeOrder, namedOrdersOf, type Order, orderNamed, ordersOf, reorder } from '../../core/formats/orders.js';
import { InputError } from '../../core/input-error.js';
import type { EncodeView, OrderedBytes, ProbeRow } from '../../messages/encode-view.js';
import type { Request } from '../../messages/requests.js';

const COMMON = ['float16', 'bfloat16', 'float32', 'float64'];

/** An order that this size does not have gives way to big-endian. */
export const orderFor = (format: Format, id: string): Order => orderNamed(id, format.size) ?? ordersOf(format.size)[0];

export const bytesIn = (format: Format, bits: string, order: Order): number[] =>
  reorder(codeToBytes(format, parseCode(bits, format)), order);

function ordered(format: Format, bits: string, order: Order): OrderedBytes {
  const { id, letters, name } = order;
  return { id, letters, name, bytes: spacedHex(bytesIn(format, bits, order)) };
}

const inEachOrder = (format: Format, bits: string): OrderedBytes[] =>
  namedOrdersOf(format.size).map((order) => ordered(format, bits, order));

export const nameOfType = ({ size, name }: Format, order: Order): string[] =>
  size > 1 ? [name, describeOrder(order)] : [name];

export function encodeView({ number, format: id, round, order: orderId, bits }: Request<'encode'>): EncodeView {
  const format = requireFormat(id);
  const encoding: Encoding = bits
    ? { ...inspect(bits, id), status: 'exact', notes: [] }
    : encode(number, { format: id, round });
  const order = orderFor(format, orderId);
  const formats = COMMON.map(requireFormat).flatMap((other) => {
    try {
      const same = other === format ? encoding : encode(bits ? encoding.exact : number, { format: other.id, round });
      const { bytes } = ordered(other, same.bits, orderFor(other, orderId));
      return [{ id: other.id, name: other.name, bytes, value: same.exact }];
    } catch (error) {
      // A NaN's payload may fit only the wider formats.
      if (error instanceof InputError) return [];
      throw error;
    }
  });
  return {
    encoding,
    name: nameOfType(format, order),
    order: ordered(format, encoding.bits, order),
    orders: inEachOrder(format, encoding.bits),
    formats,
  };
}

/** 1.0 in every format and order, to compare with what a device sends. */
export const probe = (): ProbeRow[] =>
  FORMATS.map((format) => ({
    id: format.id,
    name: format.name,
    orders: inEachOrder(format, encode('1', { format: format.id }).bits),
  }));
