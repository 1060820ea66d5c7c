export const hex = (bytes, separator = '') =>
  Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join(separator);

export const bytesOfHex = (digits) => [...Buffer.from(digits, 'hex')];

/** Big-endian bytes from the host's own conversion: `hostBytes('Float32', 1)`. */
export function hostBytes(type, value) {
  const view = new DataView(new ArrayBuffer(Number(/\d+/.exec(type)) / 8));
  view[`set${type}`](0, value);
  return [...new Uint8Array(view.buffer)];
}

const inPairs = (bytes) => bytes.flatMap((_, at) => (at % 2 ? [] : [bytes.slice(at, at + 2)]));

/** From most significant first to each named order. */
export const ORDERS = {
  big: (bytes) => bytes,
  little: (bytes) => bytes.toReversed(),
  'word-swap': (bytes) => inPairs(bytes).reverse().flat(),
  'byte-swap': (bytes) => inPairs(bytes).flatMap((pair) => pair.reverse()),
};

/** A temperature that drifts, as a sensor would log it. */
export const sensorLog = (count) =>
  Array.from({ length: count }, (_, index) => Math.fround(20 + 5 * Math.sin(index / 40) + 0.3 * Math.sin(index * 1.7)));

export const sensorHex = (count, order = 'big') =>
  sensorLog(count)
    .map((value) => hex(ORDERS[order](hostBytes('Float32', value)), ' '))
    .join(' ');
