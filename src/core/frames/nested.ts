import { type Field, isFloat } from '../model/field.js';
import { lengthOf } from '../model/layout.js';
import { type Frame, offsetsOf } from './frame.js';

/** Levels of nesting that are read. Real data has a tenth of this. */
export const DEEPEST = 200;

/** Keeps the odds of a long document finite. */
const MOST_ODDS = 1e30;

/** What a walk through a nested format has found so far. */
export interface Walk {
  fields: Field[];
  isTooDeep?: boolean;
  /** It stopped at the most fields that are kept. */
  isTooLong?: boolean;
}

export const tooDeep = (offset: number, end: number): Field => ({
  role: 'unknown',
  offset,
  size: end - offset,
  name: 'nested too deeply',
});

/** The frame of a format that marks its own floats, which are its payload. `detail` says how it marks them. */
export function nestedFrame(
  traits: Pick<Frame, 'id' | 'name' | 'odds' | 'isUntyped'>,
  { fields, isTooDeep }: Walk,
  opening: string,
  detail: string,
): Frame {
  const floats = fields.filter(isFloat);
  const { format, order } = floats.at(0) ?? {};
  const isStated = !traits.isUntyped && floats.every((field) => field.format === format && field.order === order);
  const hasValues = fields.some(({ role }) => role !== 'constant' && role !== 'length');
  const contents = floats.length ? `: ${detail}.` : `. It holds no ${hasValues ? 'floats' : 'values'}.`;
  return {
    ...traits,
    length: lengthOf(fields),
    fields,
    payload: offsetsOf(floats),
    odds: Math.min(traits.odds, MOST_ODDS),
    ...(format && order && isStated && { stated: { format, order } }),
    remark: `${opening}${contents}${isTooDeep ? ` What is nested more than ${DEEPEST} levels deep was not read.` : ''}`,
  };
}

/** Numbers of one size that fill so many bytes. */
export const arrayIn = (length: number, size: number): Pick<Field, 'size' | 'count'> =>
  length > size ? { size, count: length / size } : { size };
