import { FIELD_PRIORS, OTHER_FIELDS } from '../evidence/placement.js';
import { formatPriors, orderPriors } from '../evidence/priors.js';
import { FLOAT32, FLOAT64 } from '../formats/catalogue/ieee.js';
import { requireFormat } from '../formats/catalogue/registry.js';
import { type Format, isInteger } from '../formats/format.js';
import { type Order, orderNamed, ordersOf } from '../formats/orders.js';
import type { Field } from '../model/field.js';
import type { Search } from './question.js';
import type { Stream } from './stream.js';

/** A format in an order, which the search tries. Its priors are logs. */
export interface NumberType {
  format: Format;
  order: Order;
  /** Where it is all that there is, and as one field of several; the latter is absent where it is not worth trying. */
  asWhole: number;
  asField?: number;
  /** Its prior with that of its order, by which effort is spent. */
  worth: number;
  /** A word or the user speaks for it. */
  isNamed: boolean;
  /** What each convention adds to those priors. */
  wholeByConvention: number[];
  fieldByConvention: number[];
}

/** What to try on a stream. A convention holds for a whole record: one byte order, IEEE or IBM, and doubles or none. */
export interface TypeSet {
  types: NumberType[];
  /** The log of each convention's prior. */
  conventions: number[];
}

const CONVENTIONS = ['big', 'little', 'word-swap', 'byte-swap'];
/** How likely a format and order must be to be tried at every offset, as an array, and at all. */
export const EFFORT = { anywhere: 0.0025, array: 0.0002, whole: 1e-7 };
/** A hint can lift a value this much, so a wide search reaches that much further. */
const HINT_REACH = 1000;
/** How often only the upper half of a float32 or float64 was read. */
const UPPER_HALF = 0.004;
/** How often a float is in the opposite order to the rest of its record. */
const AGAINST_THE_CONVENTION = 0.002;
/** From this length on, bytes are a file: it may come from a mainframe, and seldom has swapped words. */
const FILE = { length: 512, swapped: 0.1, ibm: 0.002 };
/** The probability that a device uses doubles, and what that does to the priors of its fields. */
const WIDTHS = {
  doubles: 0.3,
  factors: { float32: [1.15, 0.8], float64: [0.3, 2.2] } as Record<string, number[]>,
};
/** Swapped words come from registers, so a struct seldom has them: the log of what each field costs. */
const SWAPPED_FIELD = Math.log(0.4);
const IBM_TWINS: Record<string, string> = { ibm32: 'float32', ibm64: 'float64' };

function conventionPriors(stream: Stream, { mentions, fixed }: Search): number[] {
  const ofOrders = fixed.order ? [1] : orderPriors(FLOAT32, 4, stream, mentions).slice(0, CONVENTIONS.length);
  const isFile = stream.bytes.length >= FILE.length && stream.unit !== 2 && !stream.recordLength;
  return isFile && !fixed.order
    ? [...ofOrders.map((prior, at) => (at < 2 ? prior : prior * FILE.swapped)), FILE.ibm]
    : ofOrders;
}

const followed = new Map<Order, boolean[]>();

/** By convention, whether it has this order. An order without a name goes with big-endian. */
function conventionsOf(order: Order): boolean[] {
  const own = followed.get(order) ?? CONVENTIONS.map((id) => orderNamed(id, order.positions.length) === order);
  own[0] ||= !own.includes(true);
  followed.set(order, own);
  return own;
}

/** The chance of an order given each convention, such that over all conventions it comes to its own prior. */
function givenConventions(format: Format, order: Order, prior: number, conventions: number[]): number[] {
  const own = conventionsOf(order);
  const total = conventions.reduce((sum, one, at) => (own[at] ? sum + one : sum), 0);
  const isForeign = !isInteger(format) && (own[0] || own[1]);
  const twin = IBM_TWINS[format.id];
  const asIbm = twin ? Math.log(requireFormat(twin).prior / format.prior) : isInteger(format) ? 0 : -Infinity;
  return conventions.map((_, at) => {
    if (at === CONVENTIONS.length) return order.id === 'big' ? asIbm : -Infinity;
    return Math.log(own[at] ? prior / (total || 1) : isForeign && at < 2 ? AGAINST_THE_CONVENTION : 0);
  });
}

/** Each of the two common byte orders is two conventions: one that has next to no doubles, and one that has. */
function withWidths(logs: number[], [few, many]: number[] = [1, 1]): number[] {
  const all = logs.map((log, at) => (at < 2 ? log + Math.log(few) : log));
  for (let at = 0; at < Math.min(2, logs.length); at++) all.push(logs[at] + Math.log(many));
  return all;
}

export function typesFor(stream: Stream, search: Search): TypeSet {
  const { stage, hints, mentions, fixed, effort } = search;
  const isWide = stage === 'wide';
  const length = stream.recordLength ?? stream.bytes.length;
  const reach = effort * (isWide ? HINT_REACH : 1);
  const conventions = conventionPriors(stream, search);
  const priors: [Format, number][] = fixed.format ? [[fixed.format, 1]] : formatPriors(stream, mentions);
  const isSwapped = (convention: number): boolean =>
    (convention === 2 || convention === 3) && stream.unit !== 2 && mentions.orders.size === 0;
  const types: NumberType[] = [];
  for (const [format, prior] of priors) {
    const isNamed = prior > 2 * format.prior || fixed.format !== undefined;
    if (stage === 'common' && !isNamed && !(format.id in FIELD_PRIORS)) continue;
    const mayBeHalf = (format === FLOAT32 || format === FLOAT64) && (isWide || (fixed.format && length < format.size));
    for (const size of mayBeHalf ? [format.size, format.size / 2] : [format.size]) {
      const rarity = size < format.size ? UPPER_HALF : 1;
      const isWhole = size === stream.bytes.length || fixed.offset !== undefined;
      const isUsual = size === format.size && format.id in FIELD_PRIORS && (format.size !== 3 || hints.length > 0);
      const isIbm = conventions.length > CONVENTIONS.length && format.id in IBM_TWINS;
      if (
        size > stream.bytes.length ||
        (!isUsual && !fixed.format && prior * reach < (isWhole ? EFFORT.whole : EFFORT.array))
      )
        continue;
      const orders = fixed.order === undefined ? ordersOf(size) : [orderNamed(fixed.order, size)];
      const ofOrders = fixed.order === undefined ? orderPriors(format, size, stream, mentions) : [1];
      const asField = fixed.format
        ? 1
        : ((FIELD_PRIORS[format.id] ?? format.prior * OTHER_FIELDS.format) * prior) / format.prior;
      orders.forEach((order, index) => {
        if (!order || ofOrders[index] === 0) return;
        const worth = fixed.format ? ofOrders[index] : prior * ofOrders[index] * rarity * reach;
        // Integers keep floats in their places, so they are tried wherever those are.
        const isContext = isUsual && isInteger(format) && effort * ofOrders[index] * FLOAT32.prior >= EFFORT.anywhere;
        // A rare format fits something somewhere in most records, so it needs a word or a hint.
        const isWanted = isUsual || isNamed || (isWide && length === stream.bytes.length);
        const isField = (worth >= EFFORT.anywhere && isWanted) || isContext || (isIbm && order.id === 'big');
        if (!isWanted && !isWhole && size < 4) return;
        if (!isField && !fixed.format && worth < (isWhole ? EFFORT.whole : EFFORT.array)) return;
        const given = fixed.order ? [0] : givenConventions(format, order, ofOrders[index], conventions);
        types.push({
          format,
          order,
          worth,
          isNamed,
          asWhole: Math.log(prior * rarity),
          asField: isField ? Math.log(Math.min(asField, FIELD_PRIORS.float32 * 2) * rarity) : undefined,
          wholeByConvention: withWidths(given),
          fieldByConvention: withWidths(
            given.map((log, at) => (isSwapped(at) ? log + SWAPPED_FIELD : log)),
            fixed.format ? undefined : WIDTHS.factors[format.id],
          ),
        });
      });
    }
  }
  return { types, conventions: withWidths(conventions.map(Math.log), [1 - WIDTHS.doubles, WIDTHS.doubles]) };
}

/** The same, with floats of up to so many bytes that much less likely. */
export function withRarerFloats({ types, conventions }: TypeSet, factor: number, widest = Infinity): TypeSet {
  const log = Math.log(factor);
  const rarer = (one: NumberType): NumberType => ({
    ...one,
    asWhole: one.asWhole + log,
    asField: one.asField === undefined ? undefined : one.asField + log,
  });
  return {
    conventions,
    types: types.map((type) =>
      isInteger(type.format) || type.format.size > widest || type.isNamed ? type : rarer(type),
    ),
  };
}

/** Enough to tell where records are and which floats they hold: no 16-bit floats, and no integers in a swapped order. */
export function withCommonFields({ types, conventions }: TypeSet): TypeSet {
  const isCommon = ({ format, order, isNamed }: NumberType): boolean =>
    isNamed || (isInteger(format) ? order.id === 'big' || order.id === 'little' : format.size >= FLOAT32.size);
  return { conventions, types: types.map((type) => (isCommon(type) ? type : { ...type, asField: undefined })) };
}

/** The types in the byte order that a field has. */
export const inOrderOf = ({ order = 'big' }: Field, { types, conventions }: TypeSet): TypeSet => ({
  conventions,
  types: types.filter((type) => type.order === orderNamed(order, type.order.positions.length)),
});
