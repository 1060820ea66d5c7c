// The public form of a solved field.
import { type Field, type Meaning, meaningOf, positionsOf, wordAt } from './field.js';

/** Its properties are those of a `Field`, and their steps are taken in the same order. */
export interface Recipe extends Pick<Field, 'mirrored' | 'bits' | 'scale' | 'divisor' | 'bias'> {
  /** The bytes that make the word, the most significant first. A negative position counts from the end. */
  positions: number[];
  meaning: Meaning;
}

const STEPS = ['mirrored', 'bits', 'scale', 'divisor', 'bias'] as const;

const stepsOf = (from: Partial<Recipe>): Partial<Field> =>
  Object.fromEntries(STEPS.flatMap((step) => (from[step] === undefined ? [] : [[step, from[step]]])));

export const toRecipe = (field: Field): Recipe => ({
  ...stepsOf(field),
  positions: positionsOf(field),
  meaning: meaningOf(field),
});

/** Only the first position of a varint counts. */
export const fromRecipe = (recipe: Recipe): Field =>
  wordAt(recipe.positions.slice(0, recipe.meaning.kind === 'varint' ? 1 : undefined), recipe.meaning, stepsOf(recipe));
