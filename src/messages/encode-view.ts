import type { Encoding } from '../core/encode/encode.js';
import type { EncodeStatus } from '../core/formats/format.js';
import type { Order } from '../core/formats/orders.js';
import type { PlacedLayout } from '../core/layouts/placed.js';

export type OrderChoice = Pick<Order, 'id' | 'letters' | 'name'>;

export interface OrderedBytes extends OrderChoice {
  bytes: string;
}

export interface EncodeView {
  encoding: Encoding;
  name: string[];
  order: OrderedBytes;
  orders: OrderedBytes[];
  /** The same number in the common formats, with the exact value that each stores. */
  formats: { id: string; name: string; bytes: string; value: string }[];
}

/** Several numbers, or one with a scale or a frame. */
export interface PackView {
  /** To send, with any frame. */
  bytes: string;
  /** All of them as stored, for the clipboard. */
  values: string;
  name: string[];
  status: EncodeStatus;
  /** The first of the numbers. `raw` is given where a scale makes it differ. */
  rows: { name?: string; type: string; value: string; raw?: string; bytes: string; isExact: boolean }[];
  count: number;
  /** Where one type serves all. */
  orders: OrderedBytes[];
  order: string;
  notes: string[];
  call?: string;
  /** One record, for the code that reads and writes it. */
  sample: { text: string; layouts: PlacedLayout[] };
}

export interface ProbeRow {
  id: string;
  name: string;
  orders: OrderedBytes[];
}
