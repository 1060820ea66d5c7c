// Layouts in the notation of Python's struct module.
import { requireFormat } from '../formats/catalogue/registry.js';
import { requireOrder } from '../formats/orders.js';
import { InputError } from '../input-error.js';
import { counted, quote } from '../wording.js';
import { typeOf } from './describe.js';
import { endOf, type Field, isCut, isNumber, isPlain } from './field.js';
import type { Layout } from './layout.js';

/** With the standard sizes. A later letter for the same format is never written. */
const FORMATS: Record<string, string> = {
  b: 'int8',
  B: 'uint8',
  h: 'int16',
  H: 'uint16',
  i: 'int32',
  I: 'uint32',
  q: 'int64',
  Q: 'uint64',
  e: 'float16',
  f: 'float32',
  d: 'float64',
  l: 'int32',
  L: 'uint32',
  '?': 'uint8',
};
const ORDERS: Record<string, string> = { '<': 'little', '>': 'big', '!': 'big', '=': 'little', '@': 'little' };
const MOST_FIELDS = 4096;
const LONGEST_STRUCT = 2 ** 20;

export const letterOf = (format: string): string | undefined =>
  Object.keys(FORMATS).find((letter) => FORMATS[letter] === format);

const letterFor = (field: Field): string | undefined =>
  isPlain(field) && !isCut(field) ? letterOf(field.format as string) : undefined;

/** `order` goes before the layout's own, since struct has no sign for swapped words. */
export function parseStruct(layout: string, order?: string): Layout {
  const refuse = (at: number, problem: string): never => {
    throw new InputError(`The layout ${quote(layout)} ${problem} at character ${at + 1}.`);
  };
  const sign = layout.trimStart()[0] ?? '';
  const start = layout.indexOf(sign) + Number(sign in ORDERS);
  // As in Python, fields are aligned unless the layout starts with <, >, ! or =.
  const isAligned = !/[<>!=]/.test(sign);
  const fields: Field[] = [];
  let length = 0;
  const add = (size: number, more: Partial<Field> = {}): void => {
    if (size > 0) fields.push({ role: 'unknown', offset: length, size, ...more });
    length += size;
  };
  for (const { 1: digits, 2: letter, index } of layout.slice(start).matchAll(/(\d*)(\D|$)/g)) {
    const at = start + index + digits.length;
    const count = Number(digits || 1);
    if (!letter.trim()) digits && refuse(at, 'has a count without a letter');
    else if (length + count > LONGEST_STRUCT) refuse(at, `is longer than ${counted(LONGEST_STRUCT, 'byte')}`);
    else if (letter === 'x') add(count);
    else if (letter === 's' || letter === 'c') add(count, { role: 'text' });
    else if (!(letter in FORMATS))
      refuse(at, `has ${quote(letter)}, which is none of x c s ${Object.keys(FORMATS).join(' ')},`);
    else if (fields.length + count > MOST_FIELDS) refuse(at, `has more than ${counted(MOST_FIELDS, 'field')}`);
    else {
      const format = requireFormat(FORMATS[letter]);
      if (isAligned) add(-length & (format.size - 1));
      for (let member = 0; member < count; member++)
        add(format.size, {
          role: 'value',
          format: format.id,
          order: requireOrder(order ?? ORDERS[sign] ?? 'little', format.size).id,
        });
    }
  }
  if (!fields.some(({ format }) => format))
    throw new InputError(`The layout ${quote(layout)} has no number. One looks like "<IH3f".`);
  return { length, fields };
}

/** The fields in struct's notation, and what that cannot say about them. */
export function writeStruct({ fields, length }: Layout): { struct: string; unsaid?: string } {
  const wide = fields.filter(({ size, format }) => format && size > 1);
  const sign = wide.length > 0 && wide[0].order === 'little' ? '<' : '>';
  const items: [count: number, letter: string][] = [];
  const add = (count: number, letter: string): void => {
    const last = items.at(-1);
    if (last?.[1] === letter && letter !== 's') last[0] += count;
    else if (count > 0) items.push([count, letter]);
  };
  let done = 0;
  for (const field of fields) {
    const { offset, size, role, count = 1 } = field;
    const letter = letterFor(field);
    if (!letter && role !== 'text') continue;
    add(offset - done, 'x');
    add(letter ? count : size, letter || 's');
    done = endOf(field);
  }
  add(length - done, 'x');
  const struct = sign + items.map(([count, letter]) => `${count > 1 ? count : ''}${letter}`).join('');
  const foreign = fields.find((field) => isNumber(field) && !letterFor(field));
  const odd = wide.find(({ order }) => order !== ORDERS[sign]);
  if (foreign)
    return {
      struct,
      unsaid: `This string passes over ${typeOf(foreign)}, for which struct has no letter. Code reads it.`,
    };
  return {
    struct,
    ...(odd && {
      unsaid: `This string alone gives wrong numbers: struct cannot say that a field is ${odd.order}. Code reads it rightly.`,
    }),
  };
}
