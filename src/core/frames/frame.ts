import type { Field } from '../model/field.js';
import type { Layout, Unplaced } from '../model/layout.js';

/** What a Modbus message's header says. */
export interface ModbusHeader {
  unit: number;
  /** The function, without the bit that marks an exception. */
  code: number;
  kind: 'request' | 'reply' | 'write' | 'acknowledgement' | 'exception';
  /** The bytes of registers that it announces. */
  dataSize: number;
  /** The registers that a request asks for. */
  asked?: { address: number; quantity: number };
  /** Only over TCP. */
  transaction?: number;
}

/**
 * A protocol's wrapping around values: a layout that the bytes state themselves. Its fields have the protocol's own
 * words, keys or numbers for names: "byte count", "sensors[0].temp", "field 3".
 */
export interface Frame extends Layout {
  /** The protocol first: "modbus-rtu-reply". It goes into stored history, so it must stay. */
  id: string;
  /** For people. */
  name: string;
  /** The offsets of the bytes that hold values. Stored history counts within these, so they must stay. */
  payload: number[];
  /** How much likelier it is that the bytes are this frame than that they pass its checks by chance. */
  odds: number;
  holdsRegisters?: boolean;
  /** The number of the first of those, where the frame or its request gives it. */
  firstRegister?: number;
  modbus?: ModbusHeader;
  /** The format and order of all its floats, where they are alike. */
  stated?: { format: string; order: string };
  /** It gives only the width of a number, so the bytes must say whether that is a float or an integer. */
  isUntyped?: boolean;
  /** What its checks showed. */
  remark: string;
  /** A check failed, or the frame is cut short. */
  isDamaged?: boolean;
  /** Only its beginning was read, so it has no fields, and its remark says so. */
  isTooLong?: boolean;
}

/** A stretch of a run: one frame, or bytes between frames. */
export interface Placed {
  offset: number;
  length: number;
  frame?: Frame;
}

/** Finds a frame that is all of the bytes. */
export type FrameFinder = (bytes: Uint8Array) => Frame | undefined;

/** Reads the frame that the bytes begin with, whatever follows it. */
export type FrameReader = FrameFinder;

export const protocolOf = ({ id }: Frame): string => id.split('-')[0];

/** Bytes that hold values whose type the frame does not state, such as registers. */
export const isData = ({ role, format, text }: Unplaced): boolean =>
  role === 'value' && format === undefined && text === undefined;

export function offsetsOf(fields: Field[]): number[] {
  const offsets: number[] = [];
  for (const { offset, size, count = 1 } of fields)
    for (let at = offset; at < offset + size * count; at++) offsets.push(at);
  return offsets;
}

export const tooLong = (id: string, name: string, limit: string): Frame => ({
  id,
  name,
  length: 0,
  fields: [],
  payload: [],
  odds: 1,
  isTooLong: true,
  remark: `These bytes begin as ${name}, which is read only up to ${limit}. They were searched as plain bytes instead.`,
});

/** Finds a frame only where it is all of the bytes. */
export const whole =
  (read: FrameReader): FrameFinder =>
  (bytes) => {
    const frame = read(bytes);
    return frame?.length === bytes.length ? frame : undefined;
  };
