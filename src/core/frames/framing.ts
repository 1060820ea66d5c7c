import { type Frame, type FrameReader, type Placed, protocolOf } from './frame.js';

/** Odds from which a frame stands without help from its neighbours. */
export const CONVINCING = 500;
/** Below these odds a frame may be a record's constant header, which is no new evidence when it comes again. */
const SLIGHT = 20;
/** A search gives up when it has missed this much more than it has found: a few lines, or a cut Modbus frame. */
const PATIENCE = { lines: 8, bytes: 260 };

/** Fills the gaps between frames. Empty if those are more than half of the bytes. */
function covering(framed: Placed[], total: number): Placed[] {
  if (2 * framed.reduce((sum, { length }) => sum + length, 0) < total) return [];
  const placed: Placed[] = [];
  let at = 0;
  for (const one of framed) {
    if (one.offset > at) placed.push({ offset: at, length: one.offset - at });
    placed.push(one);
    at = one.offset + one.length;
  }
  if (at < total) placed.push({ offset: at, length: total - at });
  return placed;
}

/** One frame a line. */
export function framingByLines(bytes: Uint8Array, offsets: number[], find: (line: Uint8Array) => Frame[]): Placed[] {
  const framed: Required<Placed>[] = [];
  const counts = new Map<string, number>();
  const slightShapes = new Set<string>();
  let misses = 0;
  for (const [line, offset] of offsets.entries()) {
    const length = (offsets[line + 1] ?? bytes.length) - offset;
    const [frame] = find(bytes.subarray(offset, offset + length));
    if (length > 0) misses += frame?.odds >= 1 ? -1 : 1;
    if (misses > PATIENCE.lines) return [];
    if (!frame) continue;
    if (frame.odds < SLIGHT) {
      const shape = `${frame.id} ${frame.fields.length}`;
      if (slightShapes.has(shape)) frame.odds = Math.min(frame.odds, 1);
      slightShapes.add(shape);
    }
    counts.set(protocolOf(frame), (counts.get(protocolOf(frame)) ?? 0) + 1);
    framed.push({ offset, length, frame });
  }
  const [usual] = [...counts].sort(([, left], [, right]) => right - left)[0] ?? [];
  return covering(
    framed.filter(({ frame }) => frame.odds >= CONVINCING || protocolOf(frame) === usual),
    bytes.length,
  );
}

/** Frames back to back. Only those with a strong check may have gaps, since the search then tries every offset. */
export function framingAsStream(bytes: Uint8Array, read: FrameReader, mayHaveGaps: boolean): Placed[] {
  const framed: Placed[] = [];
  let missed = 0;
  for (let offset = 0; offset < bytes.length; ) {
    const frame = read(bytes.subarray(offset));
    if (frame && frame.odds >= CONVINCING) {
      const { length } = frame;
      framed.push({ offset, length, frame });
      offset += length;
      missed -= length;
    } else if (mayHaveGaps && ++missed <= PATIENCE.bytes) offset++;
    else return [];
  }
  return covering(framed, bytes.length);
}
