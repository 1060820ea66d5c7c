import { encode } from '../core/encode/encode.js';
import { hasSpacedDigits, isOneNumber, spacedDigitsNote, splitNumbers } from '../core/encode/numbers.js';
import { type ModbusTarget, packWith, toPacking } from '../core/encode/pack.js';
import { InputError } from '../core/input-error.js';
import type { Rounding } from '../core/number/round.js';
import { type Flags, readCount } from './arguments.js';
import { readSource } from './input.js';
import { asJson, type Outcome, reportEncoding, reportPacked } from './report.js';

function targetOf(flags: Flags): ModbusTarget | undefined {
  const [unit, register] = [readCount(flags.unit, 'unit'), readCount(flags.register, 'register')];
  if (unit !== undefined && register !== undefined) return { unit, register, transport: flags.tcp ? 'tcp' : 'rtu' };
  if (unit === undefined && register === undefined && !flags.tcp) return undefined;
  throw new InputError('A Modbus write needs both --unit and --register.');
}

export async function encodeCommand(operands: string[], flags: Flags): Promise<Outcome> {
  const { format, order, scale, layout, json } = flags;
  const round = flags.round as Rounding;
  const modbus = targetOf(flags);
  const text = operands.length > 0 || process.stdin.isTTY ? operands.join(' ') : await readSource([], undefined);
  if (typeof text !== 'string') throw new InputError('The input is not text.');
  const isPacked = [order, scale, layout, modbus].some((option) => option !== undefined);
  const listed = splitNumbers(text);
  if (!isPacked && listed.length < 2) {
    const encoding = encode(listed[0] ?? '', { format, round });
    const remarks = operands.length > 1 && hasSpacedDigits(text) ? [spacedDigitsNote(text)] : [];
    return { found: true, output: json ? asJson(encoding) : reportEncoding(encoding), remarks };
  }
  // Joined, the operands 100 200 would be one number with its thousands spaced.
  const numbers = operands.length > 1 && operands.every(isOneNumber) ? operands : listed;
  const packed = packWith(numbers, { format, order, scale, layout, round, modbus });
  return { found: true, output: json ? asJson(toPacking(packed)) : reportPacked(packed), remarks: [] };
}
