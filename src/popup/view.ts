/** One page serves as the toolbar's popup, as the small window that stands in for it, and as the full tab. */
export const VIEW = (['tab', 'window'] as const).find((view) => location.search.includes(`view=${view}`)) ?? 'popup';

export const OPENING = { handOver: new URLSearchParams(location.search).get('from'), isPopup: VIEW === 'popup' };

export function announce(text: string): void {
  (document.getElementById('announcer') as HTMLElement).textContent = text;
}

export const withCommas = (count: number): string => count.toLocaleString('en-US');

/** The first characters of a long decimal, and its exponent. */
export function abridged(decimal: string, length: number): string {
  const [digits, exponent] = decimal.split(/(?=e[+-]\d+$)/);
  return digits.length > length ? `${digits.slice(0, length)}…${exponent ?? ''}` : decimal;
}
