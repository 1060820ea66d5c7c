// A plan as a Modbus program sees it: numbers at addresses, without the frame around them.
import { InputError } from '../../input-error.js';
import { lengthsOf } from '../plan/digits.js';
import { membersOf, moved } from '../plan/members.js';
import { needsLength, type Plan, range, spanOf, type Variable } from '../plan/plan.js';

export interface Sensor extends Variable {
  address: number;
  /** The registers that it takes. */
  words: number;
  /** ABCD, CDAB, BADC or DCBA, at any width; absent where the bytes stand in none of these. */
  letters?: string;
}

export interface RegisterMap {
  sensors: Sensor[];
  unit: number;
  /** Input registers, where a frame says so; else holding registers. */
  isInput: boolean;
  /** The text has no addresses, so they are counted from 0. */
  isPlaceholder: boolean;
  /** Sentences for a comment. */
  notes: string[];
}

const DECIMALS = { leastOfFloat: 2, most: 10 };
export const HOST = '192.0.2.1';
const LETTERS: Record<string, string> = { big: 'ABCD', 'word-swap': 'CDAB', 'byte-swap': 'BADC', little: 'DCBA' };

export const lettersOf = ({ offset, size, format, order }: Variable): string | undefined =>
  (offset | size) % 2 === 0 && format && order ? LETTERS[order.id] : undefined;

/** The registers of one poll alone. */
export function payloadOf(plan: Plan): Plan {
  const { frame, repeat, length, sample } = plan;
  const records = repeat && !repeat.isLog ? Math.floor((sample.length - repeat.start) / length) : 1;
  const all = range(0, records).flatMap((index) =>
    records > 1 ? plan.fields.flatMap(membersOf).map((field) => moved(field, index * length, index)) : plan.fields,
  );
  const inside = all.filter(({ offset }) => !frame || (offset >= frame.start && offset < frame.end));
  if (inside.length === 0) throw new InputError('This frame holds no register values. Use python to read its header.');
  const [{ offset: first, size }] = inside;
  // Bytes before an odd offset are a header, such as a byte count.
  const start = frame?.start ?? (size > 1 && !plan.hasRegisters ? first % 2 : 0);
  const fields = inside.map((field) => ({ ...field, offset: field.offset - start }));
  const end = Math.max(...fields.map((field) => field.offset + spanOf(field)));
  const bytes = sample.slice((repeat?.start ?? 0) + start).slice(0, end);
  return {
    ...plan,
    fields,
    length: end + (end % 2),
    repeat: undefined,
    sample: end % 2 ? [...bytes, 0] : bytes,
    hasRegisters: true,
  };
}

export function cannotRead(program: string, { title }: Variable, others = 'pymodbus or node-red'): never {
  throw new InputError(`${program} has no setting for ${title}. Use ${others}.`);
}

export function registersOf(plan: Plan, program: string): RegisterMap {
  const fields = payloadOf(plan).fields.flatMap(membersOf);
  const isPlaceholder = fields.some(({ address }) => address === undefined);
  const sensors = fields.map((field) => {
    if (needsLength(field)) cannotRead(program, field, 'python or javascript');
    return {
      ...field,
      address: isPlaceholder ? field.offset >> 1 : (field.address as number),
      words: Math.ceil(((field.offset % 2) + spanOf(field)) / 2),
      letters: lettersOf(field),
    };
  });
  const notes = [
    isPlaceholder && 'The addresses are placeholders, counted from 0: the text has none.',
    !isPlaceholder &&
      !plan.frame &&
      'The addresses are as the text has them. Where a manual counts from 1, 30001 or 40001, subtract that.',
    !plan.frame && 'The unit and the kind of register are placeholders.',
    ...(plan.frame ? [] : plan.notes),
  ].filter((note) => note !== false);
  return { sensors, isPlaceholder, notes, unit: plan.frame?.unit ?? 1, isInput: Boolean(plan.frame?.isInput) };
}

export const commented = (marker: string, notes: string[]): string[] => notes.map((note) => `${marker} ${note}`);

/** The decimals that show a step of its value, or the digits of a float. */
export function decimalsOf({ scale, kind, layout, decimals = 0 }: Variable): number {
  const steps = scale ? [scale.factor, scale.bias].map((value) => lengthsOf(value).decimals) : [];
  const isFloat = kind === 'float' || layout;
  return Math.min(DECIMALS.most, Math.max(decimals, isFloat ? DECIMALS.leastOfFloat : 0, ...steps));
}

const MOST_IN_A_REQUEST = 125;

/** The requests that fetch the sensors: one for each stretch in which addresses keep step with the bytes. */
export function spansOf(sensors: Sensor[]): { address: number; words: number; first: number; members: Sensor[] }[] {
  const spans: ReturnType<typeof spansOf> = [];
  for (const sensor of sensors) {
    const { address, words, offset } = sensor;
    const last = spans.at(-1);
    const reach = address + words - (last?.address ?? 0);
    if (last && address - last.address === (offset >> 1) - last.first && reach <= MOST_IN_A_REQUEST) {
      last.words = Math.max(last.words, reach);
      last.members.push(sensor);
    } else spans.push({ address, words, first: offset >> 1, members: [sensor] });
  }
  return spans;
}
