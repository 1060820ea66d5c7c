import { writeBytes } from '../../core/edit/rewrite.js';
import { bytesToCode, codeToHex, fromHex } from '../../core/formats/bytes.js';
import { requireFormat } from '../../core/formats/catalogue/registry.js';
import { reorder, requireOrder } from '../../core/formats/orders.js';
import { ROUNDINGS } from '../../core/number/round.js';
import { AFRESH } from '../../messages/opening.js';
import type { Draft, Request } from '../../messages/requests.js';
import type { Result } from '../../messages/stored.js';
import { encodeResult } from '../../replies/views/results.js';
import { BLANK } from './drafts.js';
import { addResult, requireEntry } from './history.js';

/** A typed result counts once it has stood this long. The wait is here because the popup may close at any time. */
const SETTLE_MS = 1200;

interface Typing {
  latest: Result;
  /** The last entry, which a longer text replaces: "41 88" was only the way to "41 88 58 81". */
  unfinished?: { id?: string; typed: string };
}

const typings = new Map<string, Typing>();

/** Bytes of the same length that are mostly the same come from trying a value or a bit. */
const isVariant = (hex: string, earlier: string): boolean =>
  hex.length === earlier.length &&
  hex.length >= 8 &&
  2 * [...hex].filter((digit, at) => digit === earlier[at]).length > hex.length;

export async function remember({ result, typedIn }: Request<'remember'>): Promise<void> {
  if (typedIn === null) return void (await addResult(result, false));
  const typing = typings.get(typedIn) ?? { latest: result };
  typings.set(typedIn, Object.assign(typing, { latest: result }));
  await new Promise((resolve) => setTimeout(resolve, SETTLE_MS));
  if (typing.latest !== result) return;
  const typed = 'diagnosed' in result ? result.diagnosed.got : (result.encoded?.number ?? result.bytes);
  const { unfinished } = typing;
  const id = await addResult(
    result,
    true,
    unfinished && (typed.startsWith(unfinished.typed) || isVariant(typed, unfinished.typed))
      ? unfinished.id
      : undefined,
  );
  typing.unfinished = { id, typed };
}

function encodesTo(request: Request<'encode'>, bytes: string): boolean {
  try {
    return encodeResult(request)?.bytes === bytes;
  } catch {
    return false;
  }
}

/** What a view must hold to show an entry again. */
export async function recall(id: string): Promise<Partial<Draft>> {
  const entry = await requireEntry(id);
  if ('diagnosed' in entry) return { tab: 'diagnose', page: null, ...entry.diagnosed };
  const { bytes, hint, encoded, reading, registers, lines, layouts = [] } = entry;
  const { format = BLANK.format, order = BLANK.order } = reading.field;
  if (encoded) {
    const round = ROUNDINGS.find((mode) => mode === encoded.round) ?? BLANK.round;
    const typed = {
      number: encoded.number,
      round,
      format,
      order,
      bits: null,
      packing: encoded.packing ?? BLANK.packing,
    };
    if (encoded.packing) return { tab: 'encode', page: null, ...typed };
    // Flipped bits can make a code that no number encodes to, such as a NaN with a payload.
    const known = requireFormat(format);
    const code = bytesToCode(known, reorder(fromHex(bytes), requireOrder(order, known.size)));
    return { tab: 'encode', page: null, ...typed, bits: encodesTo(typed, bytes) ? null : codeToHex(known, code) };
  }
  const { text, choice, notation } = writeBytes(fromHex(bytes), reading, registers, lines);
  return {
    ...AFRESH,
    tab: 'decode',
    page: null,
    input: { text },
    task: 'bytes',
    undo: [],
    expect: hint ?? null,
    choice,
    layouts: layouts.map((layout) => ({ ...layout, notation, run: 0 })),
  };
}
