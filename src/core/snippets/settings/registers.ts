// A plan as a Modbus program sees it: numbers at addresses, without the frame around them.
import { LIMITS } from '../../frames/modbus/message.js';
import { InputError } from '../../input-error.js';
import { lengthsOf } from '../plan/digits.js';
import { membersOf, moved } from '../plan/members.js';
import { needsLength, type Plan, range, spanOf, type Variable } from '../plan/plan.js';

export interface Sensor extends Variable {
  /** As a request has it, counted from 0. */
  address: number;
  /** An input register, where a frame or its number says so; else a holding register. */
  isInput: boolean;
  /** The registers that it takes. */
  words: number;
  /** ABCD, CDAB, BADC or DCBA, at any width; absent where the bytes stand in none of these. */
  letters?: string;
}

export interface RegisterMap {
  sensors: Sensor[];
  unit: number;
  /** The text has no addresses, so they are counted from 0. */
  isPlaceholder: boolean;
  /** Sentences for a comment. */
  notes: string[];
}

const DECIMALS = { leastOfFloat: 2, most: 10 };
export const HOST = '192.0.2.1';
const LETTERS: Record<string, string> = { big: 'ABCD', 'word-swap': 'CDAB', 'byte-swap': 'BADC', little: 'DCBA' };

const HIGHEST_ADDRESS = 0xffff;

/** The Modicon convention of manuals: the first digit gives the kind of register, and the rest count from 1. */
const NUMBERINGS = [
  { first: 30_001, last: 39_999, isInput: true },
  { first: 40_001, last: 49_999, isInput: false },
  { first: 300_001, last: 365_536, isInput: true },
  { first: 400_001, last: 465_536, isInput: false },
];

/** One number outside the convention, such as 40000, shows that all are plain addresses. */
function numberingsOf(numbers: number[]): typeof NUMBERINGS | undefined {
  const found = numbers.map((number) => NUMBERINGS.find(({ first, last }) => number >= first && number <= last));
  return found.every((numbering) => numbering !== undefined) ? found : undefined;
}

export const lettersOf = ({ offset, size, format, order }: Variable): string | undefined =>
  (offset | size) % 2 === 0 && format && order ? LETTERS[order.id] : undefined;

/** An integer that is one half of a register. */
export const isByte = ({ format }: Variable): boolean => format?.id === 'int8' || format?.id === 'uint8';

/** The registers of one poll alone. */
export function payloadOf(plan: Plan): Plan {
  const { frame, repeat, length, sample } = plan;
  const records = repeat && !repeat.isLog ? Math.floor((sample.length - repeat.start) / length) : 1;
  const all = range(0, records).flatMap((index) =>
    records > 1 ? plan.fields.flatMap(membersOf).map((field) => moved(field, index * length, index)) : plan.fields,
  );
  const inside = all.filter(({ offset }) => !frame || (offset >= frame.start && offset < frame.end));
  if (inside.length === 0) throw new InputError('This frame holds no register values. Use python to read its header.');
  const [{ offset: first, size, register }] = inside;
  // Bytes before an odd offset are a header, such as a byte count.
  const start = frame?.start ?? (size > 1 && !plan.hasRegisters && register === undefined ? first % 2 : 0);
  const lead = plan.source?.isMidRegister && !start ? [0] : [];
  const fields = inside.map((field) => ({ ...field, offset: field.offset - start + lead.length }));
  const end = Math.max(...fields.map((field) => field.offset + spanOf(field)));
  const bytes = [...lead, ...sample.slice((repeat?.start ?? 0) + start)].slice(0, end);
  return {
    ...plan,
    fields,
    length: end + (end % 2),
    repeat: undefined,
    sample: end % 2 ? [...bytes, 0] : bytes,
    hasRegisters: true,
  };
}

export function cannotRead(program: string, { title, offset, size }: Variable, others = 'pymodbus or node-red'): never {
  const what = offset % 2 === 1 && size > 1 ? `a value that starts in the middle of a register` : title;
  throw new InputError(`${program} has no setting for ${what}. Use ${others}.`);
}

/** The number of each field's register. Text has none of its own, and takes it from fields that keep step. */
function numbersOf(fields: Variable[]): number[] | undefined {
  // Members of an array of bytes are half a register apart.
  const own = fields.map(
    ({ register, offset }) => register && (offset % 2 ? Math.floor(register) : Math.ceil(register)),
  );
  if (own.every((number) => number !== undefined)) return own;
  const starts = new Set(own.flatMap((number, at) => (number === undefined ? [] : number - (fields[at].offset >> 1))));
  const [start] = starts;
  return starts.size === 1 ? fields.map(({ offset }) => start + (offset >> 1)) : undefined;
}

export function registersOf(plan: Plan, program: string): RegisterMap {
  const { frame, source } = plan;
  const fields = payloadOf(plan).fields.flatMap(membersOf);
  const numbers = numbersOf(fields);
  const numberings = frame || source?.isHex ? undefined : numbers && numberingsOf(numbers);
  const addresses = numbers?.map((number, at) => number - (numberings?.[at].first ?? 0));
  const isPlaceholder = !addresses?.every((address) => address >= 0 && address <= HIGHEST_ADDRESS);
  const sensors = fields.map((field, at) => {
    if (needsLength(field)) cannotRead(program, field, 'python or javascript');
    return {
      ...field,
      address: addresses && !isPlaceholder ? addresses[at] : field.offset >> 1,
      isInput: Boolean(frame?.isInput ?? numberings?.[at].isInput),
      words: Math.ceil(((field.offset % 2) + spanOf(field)) / 2),
      letters: lettersOf(field),
    };
  });
  const notes = [
    isPlaceholder && `The addresses are placeholders, counted from 0: the text has none${numbers ? ' that fit' : ''}.`,
    ...[...new Set(numberings)].map(
      ({ first, isInput }) =>
        `${first} is taken as ${isInput ? 'input' : 'holding'} register 0. If the text has the addresses as they are sent, add ${first}.`,
    ),
    !isPlaceholder &&
      !frame &&
      !numberings &&
      'The addresses are as the text has them. Where a manual counts from 1, subtract 1.',
    !frame && (numberings ? 'The unit is a placeholder.' : 'The unit and the kind of register are placeholders.'),
    ...(frame ? [] : plan.notes),
  ].filter((note) => note !== false);
  return { sensors, isPlaceholder, notes, unit: frame?.unit ?? 1 };
}

export const commented = (marker: string, notes: string[]): string[] => notes.map((note) => `${marker} ${note}`);

/** The decimals that show a step of its value, or the digits of a float. */
export function decimalsOf({ scale, kind, layout, decimals = 0 }: Variable): number {
  const steps = scale ? [scale.factor, scale.bias].map((value) => lengthsOf(value).decimals) : [];
  const isFloat = kind === 'float' || layout;
  return Math.min(DECIMALS.most, Math.max(decimals, isFloat ? DECIMALS.leastOfFloat : 0, ...steps));
}

export interface Span extends Pick<Sensor, 'address' | 'words' | 'isInput'> {
  /** The index of its first register in the plan. */
  first: number;
  members: Sensor[];
}

/** The requests that fetch the sensors: one for each stretch in which addresses keep step with the bytes. */
export function spansOf(sensors: Sensor[]): Span[] {
  const spans: Span[] = [];
  for (const sensor of sensors) {
    const { address, words, offset, isInput } = sensor;
    const last = spans.at(-1);
    const reach = address + words - (last?.address ?? 0);
    if (last?.isInput === isInput && address - last.address === (offset >> 1) - last.first && reach <= LIMITS.read) {
      last.words = Math.max(last.words, reach);
      last.members.push(sensor);
    } else spans.push({ address, words, isInput, first: offset >> 1, members: [sensor] });
  }
  return spans;
}
