import { FORMATS, requireFormat } from '../formats/catalogue/registry.js';
import { orderNamed, requireOrder } from '../formats/orders.js';
import { InputError, requireOptions, requireText } from '../input-error.js';
import { parseStruct } from '../model/struct.js';
import type { Fixed } from '../search/question.js';
import { quote } from '../wording.js';

export interface DecodeOptions {
  /** What the value should be: "17.04", "10..20", "> 0". An empty string also ignores any hint in the text. */
  expect?: string;
  format?: string;
  order?: string;
  /** In bytes, within the run. */
  offset?: number;
  /** In bytes, from the start of one value to the start of the next. */
  stride?: number;
  /** Fixes the record, as Python's struct writes it: "<IH3f". */
  layout?: string;
  /** `values()` gives every value of `parts[part]`. */
  part?: number;
}

function requireCount(value: number | undefined, what: string, least: number): number | undefined {
  if (value === undefined || (Number.isSafeInteger(value) && value >= least)) return value;
  throw new InputError(`The ${what} must be a whole number of bytes, ${least} or more, not ${quote(String(value))}.`);
}

/** Checks what the user has fixed by hand. */
export function readFixed(options: DecodeOptions): Fixed {
  const { format: id, order, offset, stride, layout } = requireOptions(options);
  const format = id === undefined ? undefined : requireFormat(id);
  if (order !== undefined) {
    requireText(order, 'The order');
    if (format || !FORMATS.some(({ size }) => orderNamed(order, size))) requireOrder(order, format?.size ?? 4);
  }
  if (layout !== undefined) {
    if (format || stride !== undefined)
      throw new InputError('A layout sets the formats and the stride itself, so give no others.');
    const record = parseStruct(requireText(layout, 'The layout'), order);
    return { pinned: [{ ...record, start: requireCount(offset, 'offset', 0) ?? 0 }] };
  }
  return {
    format,
    order,
    offset: requireCount(offset, 'offset', 0),
    stride: requireCount(stride, 'stride', format?.size ?? 1),
  };
}
