// Constants that stand as data: in directives, in MSVC's names for them, and in Ghidra's remarks.
import { type Constant, canBeFloat, constantAt, type Size } from './constants.js';
import { withDoubles } from './halves.js';
import { integerOf, type Statement, WORD_SIZES } from './statements.js';

/** `__real@40490fdb`, or `= 40490FDBh` at the end of a line */
const NAMED = /(?:__real@|[\])] {2,80}= (?=[\da-f]{8,16}h\s*$))([\da-f]{16}|[\da-f]{8})(?![\da-f])/gim;

/** The words of each stretch of directives that no label or instruction parts. */
function wordsOf(statements: Statement[]): Constant[][] {
  const pools: Constant[][] = [[]];
  for (const { kind, mnemonic, operands, hasLabel } of statements) {
    if ((kind !== 'data' || hasLabel) && pools[pools.length - 1].length > 0) pools.push([]);
    for (const operand of kind === 'data' ? operands : []) {
      // A symbol is an address, and stands here as a word that is no float.
      const word = constantAt(integerOf(operand) ?? -1n, WORD_SIZES.get(mnemonic) as Size, operand);
      pools[pools.length - 1].push(word);
    }
  }
  return pools;
}

/** `sizes` are those of the floats that the listing works on. `isAllFloats`: each pool holds floats of one size, and zeros. */
export function pooledIn(statements: Statement[], sizes: Set<Size>): { constants: Constant[]; isAllFloats: boolean } {
  let isAllFloats = true;
  const constants = wordsOf(statements).flatMap((words) => {
    const pool = withDoubles(words, sizes);
    const floats = new Set(pool.filter(canBeFloat));
    const isTable = pool.every((word) => word.size === pool[0].size && (floats.has(word) || word.bits === 0n));
    isAllFloats &&= isTable;
    // Zeros keep their places in a table of floats.
    const hasZeros = isTable && floats.size > 1;
    return (hasZeros ? pool : [...floats]).map((word) => ({ ...word, isStated: sizes.has(word.size) }));
  });
  return { constants, isAllFloats };
}

/** Each once, and none that is among the `pooled`. `listing` begins at `start` in the text. */
export function namedIn(listing: string, start: number, pooled: Constant[]): Constant[] {
  const known = new Map(pooled.map((constant) => [constant.bits, constant]));
  const named: Constant[] = [];
  for (const { 0: whole, 1: digits, index } of listing.matchAll(NAMED)) {
    const end = start + index + whole.length;
    const constant = constantAt(BigInt(`0x${digits}`), digits.length === 8 ? 4 : 8, {
      start: end - digits.length,
      end,
    });
    constant.isStated = whole.startsWith('_');
    const twin = known.get(constant.bits);
    if (twin) twin.isStated ||= constant.isStated;
    else if (canBeFloat(constant)) {
      known.set(constant.bits, constant);
      named.push(constant);
    }
  }
  return named;
}
