import { taggedFloats } from './tagged-floats.js';

export const findMessagePack = taggedFloats({
  name: 'MessagePack',
  tags: { 202: ['float32', 4], 203: ['float64', 8] },
  arrayCount: (byte) => (byte >= 0x90 && byte <= 0x9f ? byte - 0x90 : undefined),
});
