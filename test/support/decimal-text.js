/** A finite decimal as ±digits × 10^tens, with no zeros at either end of the digits. */
export function splitDecimal(text) {
  const [, sign, whole, fraction = '', exponent = 0] = /^(-?)(\d+)(?:\.(\d+))?(?:e([+-]?\d+))?$/.exec(text);
  const padded = (whole + fraction).replace(/^0+/, '');
  let end = padded.length;
  while (padded[end - 1] === '0') end--;
  const tens = end ? Number(exponent) - fraction.length + padded.length - end : 0;
  return { sign, digits: padded.slice(0, end) || '0', tens };
}

export const isFiniteText = (text) => !/NaN|Infinity/.test(text);

/** One spelling for each value, so that 1.50e+1 equals 15. */
export function canonical(text) {
  if (!isFiniteText(text)) return text;
  const { sign, digits, tens } = splitDecimal(text);
  return `${sign}${digits}e${tens}`;
}

/** Finite decimals as whole multiples of one power of ten. */
export function aligned(...texts) {
  const parts = texts.map(splitDecimal);
  const tens = Math.min(...parts.map((part) => part.tens));
  return { tens, wholes: parts.map((part) => BigInt(part.sign + part.digits) * 10n ** BigInt(part.tens - tens)) };
}

export function compareDecimals(left, right) {
  const [first, second] = aligned(left, right).wholes;
  return Number(first > second) - Number(first < second);
}

/** The decimal that lies so many thousandths of the way from one to the other. */
export function between(from, to, thousandths) {
  const { tens, wholes } = aligned(from, to);
  return `${wholes[0] * 1000n + (wholes[1] - wholes[0]) * BigInt(thousandths)}e${tens - 3}`;
}
