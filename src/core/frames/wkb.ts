import { DATA, type FrameFinder, partsOf, payloadOf } from './frame.js';

/** Coordinates by ISO type number: point, point Z, point M, point ZM. */
const DIMENSIONS: Record<number, number> = { 1: 2, 1001: 3, 2001: 3, 3001: 4 };
const ODDS = 1e6;

/** A point in well-known binary, also in PostGIS's extended form, whose top bits flag Z, M and an SRID. */
export const findWkbPoint: FrameFinder = (bytes) => {
  if (bytes.length < 21 || bytes[0] > 1) return undefined;
  const order = bytes[0] ? 'little' : 'big';
  const type = new DataView(bytes.buffer, bytes.byteOffset).getUint32(1, order === 'little');
  const dimensions = DIMENSIONS[type & 0x1fffffff] + (type >>> 31) + ((type >>> 30) & 1);
  const sridLength = type & 0x20000000 ? 4 : 0;
  if (bytes.length !== 5 + sridLength + 8 * dimensions) return undefined;
  const parts = partsOf([
    ['byte order', 1],
    ['type', 4],
    ['SRID', sridLength],
    [DATA, 8 * dimensions],
  ]);
  return {
    name: 'WKB point',
    parts,
    payload: payloadOf(parts),
    odds: ODDS,
    stated: { format: 'float64', order },
    remark: `This is a WKB point: its first byte says ${order}-endian, and x comes before y.`,
  };
};
