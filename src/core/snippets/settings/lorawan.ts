// What both The Things Stack and ChirpStack run: no Buffer, no BigInt, and strict mode.
import type { Language } from '../language.js';
import { asJson, block, JAVASCRIPT_DIALECT, jsonPlan, writerFor } from '../languages/javascript.js';
import { camelCase } from '../plan/names.js';
import { loneOf, type Plan } from '../plan/plan.js';
import { recordEncoder } from '../writing/encoding.js';
import { file, hexLiteral, indented, type Lines, listOf } from '../writing/text.js';

/** It takes the object that `decodeUplink` gives, which has all under `key` if there is one. */
function downlink({ repeat, sample }: Plan, key?: string): Lines {
  const data = key ? `input.data.${key}` : 'input.data';
  const head = sample.slice(0, repeat?.start).map((byte) => hexLiteral(byte, 2));
  const bytes = repeat
    ? [`const bytes = ${listOf(head, '[', ']', '  ')};`, `for (const one of ${data}) bytes.push(...encode(one));`]
    : `const bytes = Array.from(encode(${data}));`;
  return [
    '// The port 1 is a placeholder. ChirpStack takes the port from the queue instead.',
    block('function encodeDownlink(input)', [
      'try {',
      indented([bytes, 'return { bytes, fPort: input.fPort || 1 };'], '  '),
      block('} catch (error)', 'return { errors: [error.message] };'),
    ]),
  ];
}

export const LORAWAN: Language = {
  id: 'lorawan',
  name: 'LoRaWAN decoder',
  group: 'Other',
  write(plan) {
    const { functions, value } = asJson(plan, JAVASCRIPT_DIALECT);
    const lone = loneOf(plan);
    // ChirpStack takes nothing but an object.
    const key = plan.repeat ? (lone ? 'values' : 'records') : lone && camelCase(lone.id);
    const needed = (plan.repeat?.start ?? 0) + plan.length;
    const json = jsonPlan(plan);
    const { text, isWritten } = recordEncoder(json, writerFor(json));
    const program = file(
      [
        '// A payload formatter for The Things Stack, and a codec for ChirpStack 4.',
        block('function decodeUplink(input)', [
          'const data = new Uint8Array(input.bytes);',
          `if (data.length < ${needed}) return { errors: ['too short: ' + data.length + ' of ${needed} bytes'] };`,
          `return { data: ${key ? `{ ${key}: ${value} }` : value} };`,
        ]),
      ],
      isWritten && downlink(plan, key),
      functions,
      text,
    );
    return { program, decoder: program.trimEnd() };
  },
};
