import type { ModbusHeader, Placed } from '../frame.js';

/** Gives each reply the number of its first register, where the request that it answers came before. */
export function numberReplies(placed: Placed[]): void {
  const waiting = new Map<string, ModbusHeader['asked']>();
  for (const { frame } of placed) {
    if (!frame?.modbus) continue;
    const { transaction, unit, code, kind, asked, dataSize } = frame.modbus;
    const exchange = `${transaction} ${unit} ${code}`;
    const request = waiting.get(exchange);
    waiting.set(exchange, asked);
    if (request && kind === 'reply' && dataSize === 2 * request.quantity) frame.firstRegister = request.address;
  }
}
