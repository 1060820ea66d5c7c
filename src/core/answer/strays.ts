// The scorer sees only a few values of a long column, which may run on over headers or damage.
import { type Column, message, offsetOf, seriesOf, unknownColumn } from '../search/column.js';
import { straysIn } from '../search/files/extent.js';

/** An array loses a stray at either end. Any other stays in its column, which is that much less probable. */
export function withStrays(part: Column): Column[] {
  const strays = straysIn(part);
  if (strays.length === 0) return [part];
  const { records, field, stride, count, probability } = part;
  const edge = stride === field.size ? strays.find((index) => index === 0 || index === count - 1) : undefined;
  if (edge === undefined) return [{ ...part, strays, probability: probability * (1 - strays.length / count) }];
  const { stream } = records;
  const rest = seriesOf({ stream, offset: offsetOf(part, edge === 0 ? 1 : 0), stride, count: count - 1 }, field, part);
  return [...withStrays(rest), unknownColumn(message(stream, offsetOf(part, edge), offsetOf(part, edge + 1)))];
}
