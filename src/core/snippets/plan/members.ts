import type { Variable } from './plan.js';
import { range } from './plan.js';

/** A field moved on by so many bytes, as one of several like it. */
export function moved(field: Variable, distance: number, index: number): Variable {
  const register = field.register === undefined ? undefined : field.register + distance / 2;
  const isNumbered = distance % 2 === 0 && field.label === `register ${field.register}`;
  return {
    ...field,
    count: undefined,
    offset: field.offset + distance,
    register,
    id: isNumbered ? `register_${register}` : `${field.id}_${index + 1}`,
    label: isNumbered ? `register ${register}` : `${field.label} ${index + 1}`,
  };
}

/** For a target without arrays, each member is a field of its own. */
export const membersOf = (field: Variable): Variable[] =>
  field.count ? range(0, field.count).map((index) => moved(field, index * field.size, index)) : [field];
