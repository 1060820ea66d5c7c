import { spacedHex } from '../../formats/bytes.js';
import type { Role } from '../../model/field.js';
import { inSequence, lengthOf, type Unplaced } from '../../model/layout.js';
import { type Frame, isData, type ModbusHeader, offsetsOf } from '../frame.js';

/** A Modbus message from the unit's address on, without the wrapping of its transport. */
export interface Message {
  header: ModbusHeader;
  fields: Unplaced[];
  /** What it should have, which a cut selection may not. */
  length: number;
  /** Its function, and what went wrong if it is an exception. */
  meaning: string;
  /** Its quantity or exception code is one that the specification allows. */
  isSound: boolean;
  firstRegister?: number;
}

const FUNCTIONS: Record<number, string> = {
  1: 'read coils',
  2: 'read discrete inputs',
  3: 'read holding registers',
  4: 'read input registers',
  5: 'write single coil',
  6: 'write single register',
  15: 'write multiple coils',
  16: 'write multiple registers',
  22: 'mask write register',
  23: 'read/write multiple registers',
};
const EXCEPTIONS: Record<number, string> = {
  1: 'illegal function',
  2: 'illegal data address',
  3: 'illegal data value',
  4: 'server device failure',
  5: 'acknowledge',
  6: 'server device busy',
  7: 'negative acknowledge',
  8: 'memory parity error',
  10: 'gateway path unavailable',
  11: 'gateway target device failed to respond',
};
const EXCEPTION_FLAG = 0x80;
const COIL_STATES: Record<number, string> = { 0: 'off', 65280: 'on' };
/** From the Modbus specification. */
export const LIMITS = { unit: 247, coils: 2000, read: 125, written: 123 };

export const integer = (name: string, size: number, role: Role = 'constant'): Unplaced => ({
  role,
  size,
  format: `uint${8 * size}`,
  order: 'big',
  name,
});

export const data = (size: number): Unplaced => ({ role: 'value', size, name: 'data' });

const HEAD = [integer('unit', 1), integer('function', 1)];
const ADDRESS = integer('address', 2);
const RANGE = [ADDRESS, integer('quantity', 2)];
const WRITTEN_RANGE = [integer('write address', 2), integer('write quantity', 2)];
const MASKS = [integer('AND mask', 2, 'value'), integer('OR mask', 2, 'value')];
const BYTE_COUNT = integer('byte count', 1, 'length');

export const wordAt = (bytes: Uint8Array, at: number): number => bytes[at] * 256 + bytes[at + 1];

/** The first coil is the lowest bit of the first byte. */
function coilsAt(bytes: Uint8Array, at: number, count: number): Unplaced {
  let text = '';
  for (let bit = 0; bit < count; bit++) text += (bytes[at + (bit >> 3)] >> (bit & 7)) & 1 ? '1' : '0';
  return { role: 'value', size: Math.ceil(count / 8), name: 'coils', text };
}

/** The messages that bytes starting so could be. */
export function messagesIn(bytes: Uint8Array): Message[] {
  const code = bytes[1] & ~EXCEPTION_FLAG;
  const messages: Message[] = [];
  if (!FUNCTIONS[code]) return messages;
  const count = bytes[2];
  const address = wordAt(bytes, 2);
  const quantity = wordAt(bytes, 4);
  const written = bytes[6];
  const isAllowed = quantity > 0 && quantity <= ([1, 2, 15].includes(code) ? LIMITS.coils : LIMITS.read);
  const meaning = `function ${code}, ${FUNCTIONS[code]}`;
  const add = (kind: ModbusHeader['kind'], body: Unplaced[], traits?: Partial<Message>): void => {
    const fields = [...HEAD, ...body];
    messages.push({
      header: {
        unit: bytes[0],
        code,
        kind,
        dataSize: fields.find(isData)?.size ?? 0,
        ...(kind === 'request' && { asked: { address, quantity } }),
      },
      fields,
      length: fields.reduce((sum, { size }) => sum + size, 0),
      meaning,
      isSound: true,
      ...traits,
    });
  };

  if (bytes[1] & EXCEPTION_FLAG) {
    add('exception', [integer('exception code', 1)], {
      meaning: `${meaning}, and reports exception ${count}, ${EXCEPTIONS[count] ?? 'which is not a standard one'}`,
      isSound: count in EXCEPTIONS,
    });
    return messages;
  }
  if (code <= 2 && count > 0) add('reply', [BYTE_COUNT, coilsAt(bytes, 3, 8 * count)]);
  if ([3, 4, 23].includes(code) && count > 0 && count % 2 === 0) add('reply', [BYTE_COUNT, data(count)]);
  if (code <= 4) add('request', RANGE, { isSound: isAllowed });
  if (code === 5 && COIL_STATES[quantity])
    add('write', [ADDRESS, { role: 'value', size: 2, name: 'coil', text: COIL_STATES[quantity] }]);
  if (code === 6) add('write', [ADDRESS, data(2)], { firstRegister: address });
  if (code === 15 && isAllowed && written === Math.ceil(quantity / 8))
    add('write', [...RANGE, BYTE_COUNT, coilsAt(bytes, 7, quantity)]);
  if (code === 16 && written > 0 && written === 2 * bytes[5])
    add('write', [...RANGE, BYTE_COUNT, data(written)], { firstRegister: address, isSound: isAllowed });
  if (code === 15 || code === 16) add('acknowledgement', RANGE, { isSound: isAllowed });
  if (code === 22) add('write', [ADDRESS, ...MASKS], { firstRegister: address });
  if (code === 23 && isAllowed && bytes[10] > 0 && bytes[10] === 2 * wordAt(bytes, 8))
    add('request', [...RANGE, ...WRITTEN_RANGE, BYTE_COUNT, data(bytes[10])], { firstRegister: wordAt(bytes, 6) });
  return messages;
}

/** The odds of a message whose checksum is wrong, by what else vouches for it. */
const DAMAGED_ODDS = { byteCount: 60, quantity: 20, functionAlone: 0.5 };
/** An exception is as short as a float, and 41 81 02 is the start of either, so it takes the usual unit. */
const DAMAGED_EXCEPTION_ODDS = { firstUnit: 4, otherwise: 0.05 };

/** Zero for a message that nothing vouches for. */
export function oddsIfDamaged({ header: { unit, kind }, fields, isSound }: Message): number {
  if (!isSound || unit === 0 || unit > LIMITS.unit) return 0;
  if (kind === 'exception') return DAMAGED_EXCEPTION_ODDS[unit === 1 ? 'firstUnit' : 'otherwise'];
  if (fields.includes(BYTE_COUNT) && fields.some(isData)) return DAMAGED_ODDS.byteCount;
  return fields.some(({ name }) => name === 'quantity' || name === 'coil')
    ? DAMAGED_ODDS.quantity
    : DAMAGED_ODDS.functionAlone;
}

export const wrongCheck = (name: string, found: Uint8Array, right: number[]): string =>
  `its ${name} is wrong (${spacedHex(found)}, where the bytes give ${spacedHex(right)}), so a byte may be damaged`;

type Shape = Pick<Frame, 'id' | 'name' | 'length' | 'fields' | 'payload' | 'remark'>;

/** A log repeats a few shapes of frame. Sharing them keeps one of 200,000 frames within its memory. */
const shapes = new Map<string, Shape>();
const MOST_SHAPES = 64;

function shapeOf(
  transport: string,
  { header: { kind }, meaning }: Message,
  unplaced: Unplaced[],
  check: string,
): Shape {
  const key = unplaced.reduce(
    (all, { name, size, text }) => `${all} ${name} ${size} ${text}`,
    transport + kind + meaning + check,
  );
  const known = shapes.get(key);
  if (known) return known;
  const fields = inSequence(unplaced);
  const payload = offsetsOf(fields.filter(isData));
  const name = `Modbus ${transport} ${kind}`;
  const remark = `This is a ${name}: ${check}.${payload.length ? '' : ' It holds no register values.'} It is for ${meaning}.`;
  const shape = {
    id: `modbus-${transport.toLowerCase()}-${kind}`,
    name,
    length: lengthOf(fields),
    fields,
    payload,
    remark,
  };
  if (shapes.size === MOST_SHAPES) shapes.clear();
  shapes.set(key, shape);
  return shape;
}

export function modbusFrame(
  transport: string,
  message: Message,
  unplaced: Unplaced[],
  odds: number,
  check: string,
): Frame {
  const { id, name, length, fields, payload, remark } = shapeOf(transport, message, unplaced, check);
  const { header: modbus, firstRegister } = message;
  return { id, name, length, fields, payload, remark, odds, holdsRegisters: true, modbus, firstRegister };
}
