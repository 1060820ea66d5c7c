// What every language needs of a plan: the statements that read one number, and an expression for each field.
import { toRegisters } from '../../formats/bytes.js';
import { counted } from '../../wording.js';
import { inWords } from '../plan/encoding.js';
import { loneOf, type Plan, type Reader, typeOf, type Variable } from '../plan/plan.js';
import { computed } from './computed.js';
import type { Dialect, Source, Steps } from './dialect.js';
import { bracketed, hexLiteral, type Lines, lines, outermost } from './text.js';

/** The name of the argument, how many bytes or registers a record takes, and the sample as literals. */
export function inputOf({ hasRegisters, length, sample, repeat }: Plan, hexPrefix?: string) {
  const unit = hasRegisters ? 2 : 1;
  const items = hasRegisters ? toRegisters(sample) : sample;
  return {
    input: hasRegisters ? ('registers' as const) : ('data' as const),
    count: length / unit,
    start: (repeat?.start ?? 0) / unit,
    items: items.map((item) => hexLiteral(item, 2 * unit, hexPrefix)),
    tooShort: `expected ${counted(length / unit, hasRegisters ? 'register' : 'byte')}`,
  };
}

function scaled({ scale, kind, size }: Reader, value: string, dialect: Dialect): string {
  if (!scale) return value;
  const isDouble = kind === 'computed' || (kind === 'float' && size === 8);
  const isProduct = !/ [^*/] /.test(outermost(value));
  return scale.apply(isDouble ? (isProduct ? value : bracketed(value)) : dialect.convert('real', value));
}

/** The body of a function that returns the field's value. */
export function bodyOf(field: Variable, source: Source, dialect: Dialect): Lines {
  const direct = dialect.inPlace?.(field, source);
  const steps: Steps | false | undefined = direct
    ? [[], direct]
    : field.kind !== 'computed' && dialect.gathered?.(field, source);
  if (steps) return [steps[0], dialect.result(scaled(field, steps[1], dialect))];
  return computed(field, source, dialect, (value) => scaled({ ...field, kind: 'computed' }, value, dialect));
}

/** How a language defines and calls a function that reads one kind of number. */
export interface Helpers {
  /** The name of its argument for the offset. Without one, it is given the input from there on. */
  at?: string;
  define: (name: string, field: Variable, body: Lines) => string;
  call: (name: string, source: Source) => string;
}

export interface Reading {
  /** The body of `decode`, if the plan reads one bare number. */
  lone?: string;
  helpers: string[];
  /** Of an array, the value of its member `i`, counted from 0. */
  expressionOf: (field: Variable) => string;
}

export function readingOf(plan: Plan, dialect: Dialect, helpers: Helpers, input = inputOf(plan).input): Reading {
  const unit = input === 'registers' ? 2 : 1;
  const sourceOf = ({ offset, size, count }: Variable): Source => ({
    input,
    offset: offset / unit,
    base: count ? (size > unit ? `${size / unit} * i` : 'i') : undefined,
  });
  const lone = loneOf(plan);
  const names = new Map<string, string>();
  const definitions: string[] = [];
  const read = (field: Variable): string => {
    const direct = dialect.inPlace?.(field, sourceOf(field));
    if (direct) return direct;
    const { format, order, kind, meaning, positions, bits, mirrored } = field;
    const key = JSON.stringify([meaning, positions, kind, bits, mirrored]);
    if (!names.has(key)) {
      const ending =
        field.size > 1 && ({ big: 'be', little: 'le' }[order?.id as string] ?? order?.letters ?? names.size);
      const isWidened = kind === 'computed' && format && !field.layout;
      const name =
        `read ${format?.id ?? `part ${names.size}`}${isWidened ? ' real' : ''} ${ending === false ? '' : ending}`.trim();
      const plain = { ...field, scale: undefined };
      names.set(key, name.toLowerCase().replace(/\W/g, '_'));
      const body = bodyOf(plain, { input, base: helpers.at, offset: 0 }, dialect);
      definitions.push(helpers.define(names.get(key) as string, plain, body));
    }
    return helpers.call(names.get(key) as string, sourceOf(field));
  };
  const values = new Map(lone ? [] : plan.fields.map((field) => [field, scaled(field, read(field), dialect)]));
  return {
    lone: lone && lines(bodyOf(lone, sourceOf(lone), dialect)),
    helpers: definitions,
    expressionOf: (field) => values.get(field) as string,
  };
}

/** The comment on a decoder: what it reads, and the trap that it avoids. */
export function commentOn(plan: Plan, marker: string, floatTrap?: string): string {
  const lone = loneOf(plan);
  const trap = {
    float: floatTrap,
    integer: lone?.signed
      ? "It is two's complement: read as unsigned, a negative value turns out huge."
      : 'It is unsigned: read as signed, a large value turns out negative.',
    computed: `No cast gives this: the value is built from its bits${(lone?.size ?? 0) > 6 ? ', and rounded to a double' : ''}.`,
    text: undefined,
  };
  const sentences = lone
    ? [`${lone.title}.`, trap[lone.kind]]
    : [`A record of ${counted(plan.length / (plan.hasRegisters ? 2 : 1), plan.hasRegisters ? 'register' : 'byte')}.`];
  const units = plan.fields.map(
    (field) => field.unit && `The unit${lone ? '' : ` of ${inWords(field)}`} is ${field.unit}.`,
  );
  return lines([...sentences, ...units, ...plan.notes].map((sentence) => sentence && `${marker} ${sentence}`));
}

/** To how many significant digits a double is rounded for printing, where its format has fewer. */
export const roundingOf = (field: Variable): number | undefined =>
  typeOf(field) === 'double' ? field.digits : undefined;

export interface Printing {
  /** The expression for a field of the variable `record`. */
  member: (field: Variable) => string;
  /** Prints the prefix and the value on one line. */
  print: (prefix: string, value: string, field: Variable) => Lines;
  /** Runs the statements for each member of an array. */
  each: (array: string, print: (member: string) => Lines, field: Variable) => Lines;
}

/** The name of the variable that holds what `decode` gave. */
export const resultOf = (plan: Plan): string => (loneOf(plan) ? 'value' : 'record');

/** The statements that print what `decode` gave: a bare value, or a line "name = value" for each. */
export function printed(plan: Plan, { member, print, each }: Printing): Lines {
  const lone = loneOf(plan);
  if (lone) return print('', 'value', lone);
  return plan.fields.map((field) => {
    const line = (value: string): Lines => print(`${field.id} = `, value, field);
    return field.count ? each(member(field), line, field) : line(member(field));
  });
}

export const isUnsignedLong = ({ kind, size, signed }: Reader): boolean => kind === 'integer' && size === 8 && !signed;

/** The same plan, with those fields computed from their bits. */
const computing = (plan: Plan, which: (field: Variable) => unknown): Plan => ({
  ...plan,
  fields: plan.fields.map((field) => (which(field) ? { ...field, kind: 'computed' } : field)),
});

/** JSON has no integers of 64 bits, so these become doubles. */
export const withoutLongs = (plan: Plan): Plan => computing(plan, ({ kind, size }) => kind === 'integer' && size === 8);

/** For a language whose 64-bit integers are signed, and so cannot be converted to a double as unsigned. */
export const withSignedLongs = (plan: Plan): Plan => computing(plan, (field) => isUnsignedLong(field) && field.scale);
