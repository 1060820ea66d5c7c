import type { Variable } from './plan.js';
import { range } from './plan.js';

/** A field moved on by so many bytes, as one of several like it. */
export function moved(field: Variable, distance: number, index: number): Variable {
  const address = field.address === undefined ? undefined : field.address + distance / 2;
  const isNumbered = distance % 2 === 0 && field.label === `register ${field.address}`;
  return {
    ...field,
    count: undefined,
    offset: field.offset + distance,
    address,
    id: isNumbered ? `register_${address}` : `${field.id}_${index + 1}`,
    label: isNumbered ? `register ${address}` : `${field.label} ${index + 1}`,
  };
}

/** For a target without arrays, each member is a field of its own. */
export const membersOf = (field: Variable): Variable[] =>
  field.count ? range(0, field.count).map((index) => moved(field, index * field.size, index)) : [field];
