import { FORMATS } from './formats/catalogue/registry.js';

export type { DecodeOptions } from './answer/options.js';
export { type Decoding, decode, type Reading, values } from './decode/decode.js';
export type { Part } from './decode/parts.js';
export type { Cause } from './diagnose/cause.js';
export { diagnose } from './diagnose/diagnose.js';
export type { Step } from './diagnose/mistakes.js';
export { edit, type ValueChange } from './edit/edit.js';
export { encode } from './encode/encode.js';
export { type ModbusTarget, type Packing, type PackOptions, pack } from './encode/pack.js';
export { type Inspection, inspect } from './explain/inspect.js';
export { InputError } from './input-error.js';
export type { Recipe } from './model/recipe.js';
export type { Rounding } from './number/round.js';
export { snippet } from './snippets/snippet.js';
export type { Example } from './solve/examples/table.js';
export { type Rule, type Solution, solve } from './solve/solve.js';

/** Every named format, with its width in bits. */
export const formats: { id: string; name: string; width: number }[] = FORMATS.map(({ id, name, width }) => ({
  id,
  name,
  width,
}));
