import fc from 'fast-check';

export const everyCode = ({ width }) => Array.from({ length: 2 ** width }, (_, code) => BigInt(code));

export const hexOfCode = ({ width }, code) => code.toString(16).padStart(Math.ceil(width / 4), '0');

/** Codes of any bits, and codes made of a few long runs of ones and zeros, where a format has its edges. */
export function anyCode({ width }) {
  const anyBits = fc
    .uint8Array({ minLength: 16, maxLength: 16 })
    .map((bytes) => BigInt.asUintN(width, BigInt(`0x${Buffer.from(bytes).toString('hex')}`)));
  const runs = fc
    .array(fc.noBias(fc.integer({ min: 0, max: width })), { maxLength: 4 })
    .map((ends) => ends.reduce((code, end) => code ^ ((1n << BigInt(end)) - 1n), 0n));
  return fc.oneof(fc.noBias(anyBits), runs);
}

export const sampleCodes = (format, numRuns) => fc.sample(anyCode(format), { seed: 754, numRuns });
