import type { Role } from '../model/field.js';
import type { FrameReader } from './frame.js';
import { arrayIn, DEEPEST, nestedFrame, tooDeep, type Walk } from './nested.js';

/** By type number, from 1 on. */
const GEOMETRIES = ['point', 'line string', 'polygon', 'multipoint', 'multiline string', 'multipolygon', 'collection'];
const [POINT, LINE, POLYGON, COLLECTION] = [1, 2, 3, 7];
/** ISO adds thousands to the type for more axes; PostGIS sets its top bits. */
const ISO_AXES = ['xy', 'xyz', 'xym', 'xyzm'];
const FLAGS = { z: 0x80000000, m: 0x40000000, srid: 0x20000000 };
const HEADER_LENGTH = 5;
/** An empty geometry is only a few small integers. */
const ODDS = { withCoordinates: 1e6, empty: 20 };

interface Geometry {
  type: number;
  end: number;
}

function readGeometry(bytes: Uint8Array, start: number, path: string, depth: number, walk: Walk): Geometry | undefined {
  if (start + HEADER_LENGTH > bytes.length || bytes[start] > 1) return undefined;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const order = bytes[start] ? 'little' : 'big';
  const code = view.getUint32(start + 1, order === 'little');
  const isoCode = code & (FLAGS.srid - 1);
  const type = isoCode % 1000;
  const isoAxes = ISO_AXES[Math.floor(isoCode / 1000)];
  if (!isoAxes || !GEOMETRIES[type - 1]) return undefined;
  const axes = `${isoAxes}${code & FLAGS.z ? 'z' : ''}${code & FLAGS.m ? 'm' : ''}`;

  let at = start;
  const addInteger = (name: string, role: Role = 'constant'): void => {
    walk.fields.push({ role, offset: at, size: 4, format: 'uint32', order, name });
    at += 4;
  };
  const addCoordinates = (key: string, count: number): void => {
    const name = path ? `${path}.${key}` : key;
    if (count > 0)
      walk.fields.push({ role: 'value', offset: at, ...arrayIn(8 * count, 8), format: 'float64', order, name });
    at += 8 * count;
  };
  const readCount = (): number => {
    addInteger('count', 'length');
    return at > bytes.length ? 0 : view.getUint32(at - 4, order === 'little');
  };
  walk.fields.push({ role: 'constant', offset: at++, size: 1, name: 'byte order', text: `${order}-endian` });
  addInteger('type');
  if (code & FLAGS.srid) addInteger('SRID');

  if (type === POINT) for (const axis of axes) addCoordinates(axis, 1);
  else if (type === LINE) addCoordinates('points', axes.length * readCount());
  else {
    const count = readCount();
    if (at + 4 * count > bytes.length) return undefined;
    for (let index = 0; index < count && at <= bytes.length; index++) {
      if (type === POLYGON) {
        const points = readCount();
        if (points === 0) return undefined;
        addCoordinates(`ring[${index}]`, axes.length * points);
      } else if (depth === DEEPEST) {
        // No length says where a geometry ends, so all the rest is left unread.
        if (at < bytes.length) walk.fields.push(tooDeep(at, bytes.length));
        walk.isTooDeep = true;
        return { type, end: bytes.length };
      } else {
        const member = readGeometry(bytes, at, `${path}[${index}]`, depth + 1, walk);
        if (!member || (type !== COLLECTION && member.type !== type - POLYGON)) return undefined;
        if (walk.isTooDeep) return { type, end: member.end };
        at = member.end;
      }
    }
  }
  return at > bytes.length ? undefined : { type, end: at };
}

/** Well-known binary, also in PostGIS's extended form. */
export const readWkb: FrameReader = (bytes) => {
  const walk: Walk = { fields: [] };
  const geometry = readGeometry(bytes, 0, '', 0, walk);
  if (!geometry) return undefined;
  const name = `WKB ${GEOMETRIES[geometry.type - 1]}`;
  const odds = walk.isTooDeep || walk.fields.some(({ role }) => role === 'value') ? ODDS.withCoordinates : ODDS.empty;
  const detail = `its first byte says ${bytes[0] ? 'little' : 'big'}-endian, and x comes before y`;
  return nestedFrame(
    { id: `wkb-${GEOMETRIES[geometry.type - 1].replace(' ', '-')}`, name, odds },
    walk,
    `This is a ${name}`,
    detail,
  );
};
