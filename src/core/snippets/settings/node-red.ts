import type { Language } from '../language.js';
import { asJson, JAVASCRIPT_DIALECT } from '../languages/javascript.js';
import { needsLength, plainEndianness, type Reader } from '../plan/plan.js';
import type { Dialect } from '../writing/dialect.js';
import { file, plus } from '../writing/text.js';
import { payloadOf } from './registers.js';

const methodOf = ({ kind, size, signed }: Reader, isLittle: boolean): string =>
  `read${kind === 'float' ? (size === 4 ? 'Float' : 'Double') : `${signed ? '' : 'U'}Int${8 * size}`}${size > 1 ? (isLittle ? 'LE' : 'BE') : ''}`;

const dialect: Dialect = {
  ...JAVASCRIPT_DIALECT,
  inPlace(field, source) {
    const { kind, size, order } = field;
    const { base, offset } = source;
    if (kind === 'text') return JAVASCRIPT_DIALECT.inPlace?.(field, source);
    if (plainEndianness(field)) return `data.${methodOf(field, order?.id === 'little')}(${plus(base, offset)})`;
    if (kind === 'computed' || !order?.id.endsWith('-swap')) return undefined;
    // swap16 changes its buffer, so it gets a copy.
    const copy = `Buffer.from(data.subarray(${plus(base, offset)}, ${plus(base, offset + size)}))`;
    return `${copy}.swap16().${methodOf(field, order.id === 'word-swap')}(0)`;
  },
};

export const NODE_RED: Language = {
  id: 'node-red',
  name: 'Node-RED',
  group: 'Modbus programs',
  write(whole) {
    const { hasRegisters, frame } = whole;
    const isModbus = (hasRegisters || (frame && frame.end > frame.start)) && !whole.fields.some(needsLength);
    const { functions, value } = asJson(isModbus ? payloadOf(whole) : whole, dialect);
    const bytes =
      'Buffer.isBuffer(msg.payload) ? msg.payload : Buffer.from(msg.payload.flatMap((word) => [word >> 8, word]))';
    const program = file(functions, [
      `// For a function node. msg.payload is ${isModbus ? 'the array of registers' : 'an array of bytes'}, or a Buffer.`,
      `const data = ${isModbus ? bytes : 'Buffer.from(msg.payload)'};`,
      `msg.payload = ${value};`,
      'return msg;',
    ]);
    return { program, decoder: program.trimEnd() };
  },
};
