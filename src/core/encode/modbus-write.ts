// Modbus function 16, Write Multiple Registers.

import { toRegisters } from '../formats/bytes.js';
import { LIMITS } from '../frames/modbus/message.js';
import { InputError } from '../input-error.js';
import { checksumNamed } from '../model/checksums.js';
import { counted, quote, withCommas } from '../wording.js';

export interface ModbusTarget {
  unit: number;
  /** The address of the first register as the frame has it, counted from 0. */
  register: number;
  /** rtu unless given. */
  transport?: 'rtu' | 'tcp';
}

const FUNCTION = 16;
const TRANSACTION = 1;
const HIGHEST_UNIT = { rtu: LIMITS.unit, tcp: 255 };
const HIGHEST_REGISTER = 0xffff;

const wordBytes = (word: number): number[] => [word >> 8, word & 255];

function requireUpTo(value: unknown, highest: number, what: string): void {
  if (Number.isInteger(value) && (value as number) >= 0 && (value as number) <= highest) return;
  const given = typeof value === 'string' ? `the string ${quote(value)}` : quote(String(value));
  throw new InputError(`${what} is a whole number from 0 to ${highest}, not ${given}.`);
}

function requireSoundWrite(target: ModbusTarget, size: number): void {
  if (typeof target !== 'object' || target === null)
    throw new InputError('The modbus option must be an object with a unit and a register.');
  const { unit, register, transport = 'rtu' } = target;
  if (transport !== 'rtu' && transport !== 'tcp')
    throw new InputError(`There is no Modbus transport ${quote(String(transport))}. Use rtu or tcp.`);
  requireUpTo(unit, HIGHEST_UNIT[transport], `A Modbus ${transport.toUpperCase()} unit`);
  requireUpTo(register, HIGHEST_REGISTER, 'The address of a register');
  if (size % 2)
    throw new InputError(`Modbus writes whole registers of 2 bytes, and these numbers take ${counted(size, 'byte')}.`);
  const count = size / 2;
  if (count > LIMITS.written)
    throw new InputError(`One Modbus write takes at most ${LIMITS.written} registers, not ${withCommas(count)}.`);
  if (register + count - 1 > HIGHEST_REGISTER)
    throw new InputError(`${count} registers from ${register} on run past the last one, ${HIGHEST_REGISTER}.`);
}

function frameOf({ unit, register, transport }: ModbusTarget, payload: Uint8Array): Uint8Array {
  const size = payload.length;
  const body = Uint8Array.of(unit, FUNCTION, ...wordBytes(register), ...wordBytes(size / 2), size, ...payload);
  if (transport === 'tcp') return Uint8Array.of(...[TRANSACTION, 0, body.length].flatMap(wordBytes), ...body);
  return Uint8Array.of(...body, ...wordBytes(checksumNamed('CRC-16/MODBUS').of(body, 0, body.length)).reverse());
}

/** A new pymodbus refuses `slave`, but an old one would ignore `device_id` and write to every unit. */
function callOf({ unit, register }: ModbusTarget, payload: Uint8Array): string {
  const words = toRegisters(payload).map((word) => `0x${word.toString(16).toUpperCase().padStart(4, '0')}`);
  return `client.write_registers(${register}, [${words.join(', ')}], slave=${unit})  # device_id=${unit} from pymodbus 3.10`;
}

const notesOn = ({ unit, register, transport }: ModbusTarget): string[] =>
  [
    unit === 0 && transport !== 'tcp' && 'Unit 0 is a broadcast: every device takes the write, and none replies.',
    register > 40_000 &&
      register < 50_000 &&
      `The frame has the address ${register}. If your manual counts from 40001, give ${register - 40_001}.`,
  ].filter((note) => note !== false);

export function modbusWrite(
  target: ModbusTarget,
  payload: Uint8Array,
): { bytes: Uint8Array; call: string; notes: string[] } {
  requireSoundWrite(target, payload.length);
  return { bytes: frameOf(target, payload), call: callOf(target, payload), notes: notesOn(target) };
}
