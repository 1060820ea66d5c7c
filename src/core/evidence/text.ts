export const isPrintable = (byte: number): boolean =>
  (byte >= 32 && byte < 127) || byte === 10 || byte === 13 || byte === 9;

const kindOf = (byte: number): number =>
  byte === 32 || (byte >= 97 && byte <= 122) ? 0 : byte >= 65 && byte <= 90 ? 1 : byte >= 44 && byte <= 58 ? 2 : 3;

/** How many characters each kind has: lower case, capitals, digits with their signs, and the rest. */
const KIND_SIZES = [20, 22, 14, 30];
/** The chance that a character is of the kind before it, and of any one other. */
const KIND = { same: 0.7, other: 0.1, first: 0.25 };

/** Where the text that starts here ends. `pitch` is 2 for UTF-16LE. */
export function endOfText(bytes: Uint8Array, from: number, limit: number, pitch: number): number {
  let at = from;
  while (at + pitch <= limit && isPrintable(bytes[at]) && (pitch === 1 || bytes[at + 1] === 0)) at += pitch;
  return at;
}

/** The log of the probability of these characters. */
export function logLikelihoodOfText(bytes: Uint8Array, from: number, to: number, pitch: number): number {
  let log = 0;
  for (let at = from; at < to; at += pitch) {
    const kind = kindOf(bytes[at]);
    log += Math.log(
      (at === from ? KIND.first : kind === kindOf(bytes[at - pitch]) ? KIND.same : KIND.other) / KIND_SIZES[kind],
    );
  }
  return log;
}
