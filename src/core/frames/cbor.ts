import { taggedFloats } from './tagged-floats.js';

export const findCbor = taggedFloats({
  name: 'CBOR',
  tags: { 249: ['float16', 2], 250: ['float32', 4], 251: ['float64', 8] },
  arrayCount: (byte) => (byte >= 0x80 && byte <= 0x97 ? byte - 0x80 : undefined),
});
