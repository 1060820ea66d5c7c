import { fitOfFocus } from '../answer/hints.js';
import { typedDigits } from '../evidence/plausibility.js';
import { matchesBitGroups } from '../evidence/priors.js';
import type { Mentions } from '../evidence/words.js';
import { type NamedOrder, namedOrdersOf } from '../formats/orders.js';
import { formatOf, isCut, isFloat, orderOf } from '../model/field.js';
import { isEveryday } from '../number/everyday.js';
import { groundsOf } from '../scorer/scorer.js';
import { WEIGHTS } from '../scorer/weights.js';
import { type Column, estimateOf, numberOf, withField } from '../search/column.js';
import { counted, quote } from '../wording.js';

/** How many members tell whether an array is smooth. */
const LOOKED_AT = 16;

export const isSensible = (column: Column): boolean => isEveryday(numberOf(column));

/** The same bytes in the four usual orders, less the column's own. */
const otherOrders = (column: Column): Column[] =>
  namedOrdersOf(column.field.size).flatMap(({ id }) =>
    id === orderOf(column.field).id ? [] : withField(column, { order: id }),
  );

function aboutHint(column: Column): string | undefined {
  const { hint } = column;
  const fit = hint && fitOfFocus(column, hint);
  if (!fit) return undefined;
  if (fit !== 'exact') return `${fit === 'near' ? 'near' : 'within reach of'} the expected value (${hint.phrase})`;
  const others = otherOrders(column);
  const isOnly = others.length > 0 && others.every((other) => fitOfFocus(other, hint) !== 'exact');
  return isOnly ? `the only order that is ${hint.phrase}` : `${hint.phrase}, as expected`;
}

function aboutDigits(column: Column): string | undefined {
  const { value, significand, kind, spareBits } = estimateOf(column, column.focus);
  const format = formatOf(column.field);
  if (kind !== 'number' || !isFloat(column.field) || isCut(column.field) || !isSensible(column)) return undefined;
  const digits = typedDigits(Math.abs(value), Math.abs(value) / significand / 2);
  if (digits && 10 ** digits * 50 < significand) return 'a short decimal, which is seldom chance';
  return format.precision > 40 && spareBits >= format.precision - 24
    ? 'its low bits are zero, as in a widened float32'
    : undefined;
}

function aboutMagnitude(column: Column): string {
  const { kind } = estimateOf(column, column.focus);
  if (kind !== 'number') return kind === 'zero' ? 'the code for zero' : 'a special code, not an ordinary number';
  if (!isSensible(column)) return `an unusually ${Math.abs(numberOf(column)) > 1 ? 'large' : 'small'} value`;
  const others = otherOrders(column);
  return others.length > 0 && !others.some(isSensible)
    ? 'the only order that gives a value of everyday size'
    : 'a value of everyday size';
}

function aboutMembers(column: Column): string | undefined {
  const { count, stride } = column;
  if (count === 1) return undefined;
  const numbers = Array.from({ length: Math.min(count, LOOKED_AT) }, (_, index) => Math.abs(numberOf(column, index)));
  const alike = numbers.filter((number, index) => Math.abs(Math.log2(number / numbers[index - 1])) < 2).length;
  const where = stride > column.field.size ? `, one in every ${stride} bytes` : '';
  if (alike >= 0.7 * (numbers.length - 1)) return `${counted(count, 'value')} of like size${where}`;
  const sensible = numbers.filter((number) => !number || isEveryday(number)).length;
  return sensible === numbers.length ? `${counted(count, 'value')} in a row, of everyday size${where}` : undefined;
}

/** The evidence for a reading in plain words, weightiest first. */
export function reasonsFor(column: Column, mentions: Mentions): string[] {
  const { records, field } = column;
  const [format, order] = [formatOf(field), orderOf(field)];
  const { frame, stated, run } = records.stream;
  const words = [mentions.formats.get(format), mentions.orders.get(order.id as NamedOrder)].filter(
    (word) => word !== undefined,
  );
  return [
    aboutHint(column),
    stated?.format === format.id &&
      !run.isPrintedValue &&
      `the ${frame ? `${frame.name} header` : 'notation'} states the format`,
    matchesBitGroups(format, run.bitGroups) && 'the bits are grouped as its fields are',
    aboutMembers(column),
    aboutDigits(column),
    ...(column.features ? groundsOf(column.features, WEIGHTS).pro : []),
    aboutMagnitude(column),
    frame && !frame.stated && `the data of a ${frame.name}`,
    field.scale && `an integer in units of ${field.scale}`,
    isCut(field) && 'only its upper half is here',
    words.length > 0 && `the text says ${words.map(quote).join(' and ')}`,
  ].filter((reason) => typeof reason === 'string');
}
