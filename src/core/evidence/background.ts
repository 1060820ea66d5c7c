/**
 * The background model, which is the rival of every reading: bytes that are no value. They are seldom uniform noise, so a small hidden Markov model
 * follows them through five kinds of stretch. A value must explain its bytes better than this does.
 */
const [NOISE, SPARSE, TEXT, FILL, RAMP] = [0, 1, 2, 3, 4];
const KIND_COUNT = 5;

/** How often a run starts in each kind, which is also where it goes when it leaves one. */
const ENTRY = [0.675, 0.2, 0.06, 0.06, 0.005];
const STAY = [0.9, 0.8, 0.9, 0.75, 0.95];

/** What erased flash, padding and debuggers fill memory with. */
const FILLERS = [0x00, 0xff, 0x20, 0xaa, 0xcc, 0xcd, 0xdd, 0xfd];

/** Headers, flags and counts: many zeros, and small numbers. */
function sparseChance(byte: number): number {
  if (byte === 0) return 0.42;
  if (byte === 255) return 0.03;
  return byte < 16 ? 0.25 / 15 : 0.3 / 239;
}

function textChance(byte: number): number {
  if (byte >= 48 && byte <= 57) return 0.25 / 10;
  if (byte === 32 || (byte >= 97 && byte <= 122)) return 0.5 / 27;
  return byte > 32 && byte < 127 ? 0.24 / 58 : 0.01 / 161;
}

/** Counters and test patterns: each byte a little above or below the one before it. */
const rampChance = (rise: number): number => (rise === 1 ? 0.6 : Math.abs(rise) <= 8 ? 0.4 / 16 : 0);

/** Running totals of log probability: the bytes from i to j have `totals[j] - totals[i]`. */
export function backgroundTotals(bytes: Uint8Array): Float64Array {
  const totals = new Float64Array(bytes.length + 1);
  const posterior = Float64Array.from(ENTRY);
  for (let index = 0; index < bytes.length; index++) {
    const byte = bytes[index];
    posterior[NOISE] /= 256;
    posterior[SPARSE] *= sparseChance(byte);
    posterior[TEXT] *= textChance(byte);
    posterior[FILL] *= index === 0 ? 1 / 256 : byte === bytes[index - 1] ? (FILLERS.includes(byte) ? 1 : 0.25) : 0;
    posterior[RAMP] *= index === 0 ? 1 / 256 : rampChance(byte - bytes[index - 1]);
    const chance = posterior[NOISE] + posterior[SPARSE] + posterior[TEXT] + posterior[FILL] + posterior[RAMP];
    totals[index + 1] = totals[index] + Math.log(chance);

    let leaving = 0;
    for (let kind = 0; kind < KIND_COUNT; kind++) {
      leaving += (posterior[kind] / chance) * (1 - STAY[kind]);
      posterior[kind] *= STAY[kind] / chance;
    }
    for (let kind = 0; kind < KIND_COUNT; kind++) posterior[kind] += leaving * ENTRY[kind];
  }
  return totals;
}
