import type { Part } from '../../decode/parts.js';
import { fromHex } from '../../formats/bytes.js';
import { requireFormat } from '../../formats/catalogue/registry.js';
import { isInteger } from '../../formats/format.js';
import { requireOrder } from '../../formats/orders.js';
import { InputError, requireText } from '../../input-error.js';
import { type Field, movedBy, ROLES, wordAt } from '../../model/field.js';
import { fromRecipe, type Recipe } from '../../model/recipe.js';
import { requireSoundRecipe } from '../../model/sound.js';
import { parseStruct } from '../../model/struct.js';
import { quote } from '../../wording.js';
import { asArrays, assemble, planOfFields, requireListable, requireRoom } from './assemble.js';
import { planOfField } from './from-field.js';
import { type Plan, range, SAMPLE_BYTES } from './plan.js';
import { readerOf } from './reader.js';

type Described = Pick<Part, 'offset' | 'size'> & Partial<Part>;

/** What to read is said by one of `format`, `layout`, `parts` and `recipe`. */
export interface SnippetOptions {
  language: string;
  /** In hex, as they stand in the text. */
  bytes: string;
  format?: string;
  order?: string;
  /** Where the value, or the first record of a layout, starts in `bytes`. */
  offset?: number;
  /** What one unit of an integer is worth: "0.1". */
  scale?: string;
  /** The functions take and give 16-bit registers instead of bytes. */
  registers?: boolean;
  /** A whole record, as Python's struct writes it: "<Idff". */
  layout?: string;
  /** A whole record: the parts of one group, as `decode()` gives them. */
  parts?: Described[];
  /** A solved rule. */
  recipe?: Recipe;
}

const isCount = (value: unknown): boolean => Number.isSafeInteger(value) && (value as number) >= 0;

function planOfValue({ format: id, order, offset = 0, scale, registers }: SnippetOptions, sample: number[]): Plan {
  const format = requireFormat(id as string);
  const { size } = format;
  const known = requireOrder(requireText(order, 'The order'), size);
  requireRoom(format.id, size, sample, offset);
  if (registers && (size | offset | sample.length) & 1)
    throw new InputError('Registers need an even size, offset and count of bytes.');
  if (scale !== undefined && !isInteger(format))
    throw new InputError(`Only an integer takes a scale, and ${format.id} is none.`);
  const reader = readerOf({ role: 'value', offset, size, format: format.id, order: known.id, scale });
  if (reader.scale && reader.scale.factor < 0)
    throw new InputError(`The scale must be a positive decimal such as 0.1, not ${quote(scale as string)}.`);
  return assemble([reader], { sample, hasRegisters: registers });
}

function planOfRecords(fields: Field[], bytes: number[], start: number, length: number, registers?: boolean): Plan {
  requireListable(start + length);
  requireRoom('The record', length, bytes, start);
  const count = Math.floor((bytes.length - start) / length);
  if (count === 1) {
    const moved = fields.map((field) => movedBy(field, start));
    return planOfFields(moved, { sample: bytes.slice(0, start + length), hasRegisters: registers });
  }
  const sample = bytes.slice(0, start + length * Math.min(count, Math.max(1, Math.floor(SAMPLE_BYTES / length))));
  return planOfFields(fields, { sample, length, repeat: { start, isLog: !registers }, hasRegisters: registers });
}

function planOfLayout({ layout, order, offset = 0, registers }: SnippetOptions, bytes: number[]): Plan {
  const { length, fields } = parseStruct(requireText(layout, 'The layout'), order);
  requireListable(length);
  return planOfRecords(asArrays(fields.filter(({ role }) => role !== 'unknown')), bytes, offset, length, registers);
}

/** One member of a public part, whose bytes stand at these places. */
function fieldOfPart(part: Described, places: number[], distance: number): Field {
  const { size, scale, divisor, bias } = part;
  const role =
    ROLES.find((one) => one === (part.role === undefined ? 'value' : requireText(part.role, 'A role'))) ?? 'value';
  const given = part.name === undefined ? undefined : requireText(part.name, 'A name');
  const register = /^register (\d{1,6})$/.exec(given ?? '')?.[1];
  const named = register ? { register: Number(register) + (distance >> 1) } : { name: given };
  if (part.format === undefined) return { role, offset: places[0], size, ...named };
  const format = requireFormat(part.format);
  if (size > format.size) throw new InputError(`${format.id} takes ${format.size} bytes, not ${size}.`);
  const order = requireOrder(requireText(part.order ?? (size > 1 ? undefined : 'big'), 'The order'), size);
  const positions = order.positions.map((position) => places[position]);
  const unit = part.unit === undefined ? undefined : requireText(part.unit, 'A unit');
  return wordAt(positions, { kind: 'format', format: format.id }, { role, scale, divisor, bias, unit, ...named });
}

function planOfDescribed(parts: Described[], bytes: number[], registers?: boolean): Plan {
  const isSound = (part: Described): boolean =>
    [part?.offset, part?.size - 1, (part?.count ?? 1) - 1, part?.stride ?? 0].every(isCount);
  if (!Array.isArray(parts) || parts.length === 0 || !parts.every(isSound))
    throw new InputError('The parts must be a list like that of decode(), each with its offset and size.');
  if (parts.some(({ group }) => group !== parts[0].group))
    throw new InputError('The parts are of several groups. Give those of one.');
  const strideOf = ({ stride, size }: Described): number => stride || size;
  const endOf = (part: Described): number => part.offset + part.size;
  const start = Math.min(...parts.map(({ offset }) => offset));
  const length = strideOf(parts[0]);
  const repeats = parts.every(
    (part) => (part.count ?? 1) > 1 && !part.offsets && strideOf(part) === length && endOf(part) <= start + length,
  );
  const counts = parts.map(({ count = 1, offsets }) => (repeats || offsets ? 1 : count));
  const end = Math.max(...parts.map((part, index) => endOf(part) + (counts[index] - 1) * strideOf(part)));
  requireListable(end);
  // A sensor may put a check byte between the words of one value.
  const checks = new Set(parts.flatMap(({ role, offset, size }) => (role === 'checksum' ? range(offset, size) : [])));
  const fields = parts.flatMap((part, index) =>
    asArrays(
      range(0, counts[index]).map((member) => {
        const distance = member * strideOf(part);
        const places = range(part.offset + distance, part.size + checks.size)
          .filter((at) => part.role === 'checksum' || !checks.has(at))
          .slice(0, part.size)
          .map((at) => (repeats ? at - start : at));
        return fieldOfPart(part, places, distance);
      }),
    ),
  );
  if (repeats) return planOfRecords(fields, bytes, start, length, registers);
  const needed = Math.max(...fields.map(({ offset, size, count = 1 }) => offset + size * count));
  return planOfRecords(fields, bytes.slice(0, needed), 0, needed, registers);
}

export function planOfOptions(options: SnippetOptions): Plan {
  const { offset = 0, layout, parts, recipe, registers } = options;
  const hex = requireText(options.bytes, 'The bytes').replace(/^0x|\s/gi, '');
  if (hex.length % 2 || /[^\da-f]/i.test(hex))
    throw new InputError(`The bytes must be pairs of hex digits, not ${quote(options.bytes)}.`);
  if (!isCount(offset)) throw new InputError('The offset must be a whole number of bytes, 0 or more.');
  if ([options.format, layout, parts, recipe].filter((one) => one !== undefined).length > 1)
    throw new InputError('Give only one of format, layout, parts and recipe.');
  const bytes = fromHex(hex);
  if (recipe !== undefined) {
    requireSoundRecipe(recipe);
    return planOfField(fromRecipe(recipe), bytes, registers);
  }
  if (parts !== undefined) return planOfDescribed(parts, bytes, registers);
  return layout === undefined ? planOfValue(options, bytes) : planOfLayout(options, bytes);
}
