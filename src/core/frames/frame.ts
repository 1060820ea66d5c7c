export interface FramePart {
  label: string;
  offset: number;
  length: number;
}

/** A protocol's wrapping around values. */
export interface Frame {
  name: string;
  parts: FramePart[];
  /** The offsets of the bytes that hold values. */
  payload: number[];
  /** How much likelier it is that the bytes are this frame than that they pass its checks by chance. */
  odds: number;
  holdsRegisters?: boolean;
  stated?: { format: string; order: string };
  /** What its checks showed. */
  remark: string;
}

export type FrameFinder = (bytes: Uint8Array) => Frame | undefined;

/** Parts that follow each other from `start`. Those of no length are left out. */
export function partsOf(lengths: [string, number][], start = 0): FramePart[] {
  let offset = start;
  return lengths
    .map(([label, length]) => {
      offset += length;
      return { label, offset: offset - length, length };
    })
    .filter(({ length }) => length > 0);
}

export const DATA = 'data';

export const payloadOf = (parts: FramePart[]): number[] =>
  parts.flatMap(({ label, offset, length }) =>
    label === DATA ? Array.from({ length }, (_, index) => offset + index) : [],
  );
