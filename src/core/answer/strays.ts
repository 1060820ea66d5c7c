// The scorer sees only a few values of a long column, which may run on over headers or damage.
import { type Column, message, offsetOf, seriesOf, unknownColumn } from '../search/column.js';
import { straysIn } from '../search/files/extent.js';

/** A column with strays is that much less probable. */
function withStraysMarked(part: Column, strays = straysIn(part)): Column {
  const probability = part.probability * (1 - strays.length / part.count);
  return strays.length > 0 ? { ...part, strays, probability } : part;
}

/** An array among other bytes loses a stray at its end, which is one of those. Any other stays, and is marked. */
export function withStrays(part: Column): Column[] {
  const { records, field, stride, count } = part;
  const { stream } = records;
  const strays = straysIn(part);
  const isAmongOthers = stride === field.size && count * stride < stream.bytes.length;
  const edge = isAmongOthers ? strays.find((index) => index === 0 || index === count - 1) : undefined;
  if (edge === undefined) return [withStraysMarked(part, strays)];
  const rest = seriesOf({ stream, offset: offsetOf(part, edge === 0 ? 1 : 0), stride, count: count - 1 }, field, part);
  return [withStraysMarked(rest), unknownColumn(message(stream, offsetOf(part, edge), offsetOf(part, edge + 1)))];
}
