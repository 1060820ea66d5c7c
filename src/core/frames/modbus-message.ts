import { DATA, type Frame, partsOf, payloadOf } from './frame.js';

/** A Modbus message from the unit's address on, without the wrapping of its transport. */
export interface Message {
  kind: string;
  lengths: [string, number][];
  /** What it should have, which a cut selection may not. */
  length: number;
  hasData: boolean;
}

const HEAD: [string, number][] = [
  ['unit', 1],
  ['function', 1],
];
const READS = [3, 4, 23];

const message = (kind: string, ...body: [string, number][]): Message => ({
  kind,
  lengths: [...HEAD, ...body],
  length: body.reduce((sum, [, length]) => sum + length, 2),
  hasData: body.some(([label]) => label === DATA),
});

/** The messages that bytes starting so could be. */
export function messagesAt(bytes: Uint8Array, start: number): Message[] {
  const [, code, count, , , registers, written] = bytes.subarray(start, start + 7);
  const messages: Message[] = [];
  if (READS.includes(code) && count > 0 && count % 2 === 0)
    messages.push(message('reply', ['byte count', 1], [DATA, count]));
  if (code === 16 && written > 0 && written === 2 * registers) {
    messages.push(message('write', ['address', 2], ['quantity', 2], ['byte count', 1], [DATA, written]));
  }
  if (code === 6) messages.push(message('write', ['address', 2], [DATA, 2]));
  if (code === 3 || code === 4) messages.push(message('request', ['address', 2], ['quantity', 2]));
  if (code === 16) messages.push(message('acknowledgement', ['address', 2], ['quantity', 2]));
  if ([...READS, 6, 16].includes(code - 128)) messages.push(message('exception', ['exception code', 1]));
  return messages;
}

export function modbusFrame(
  transport: string,
  { kind, hasData }: Message,
  lengths: [string, number][],
  odds: number,
  check: string,
): Frame {
  const parts = partsOf(lengths);
  const name = `Modbus ${transport} ${kind}`;
  const remark = `This is a ${name}: ${check}.${hasData ? '' : ' It holds no register values.'}`;
  return { name, parts, payload: payloadOf(parts), odds, holdsRegisters: true, remark };
}
