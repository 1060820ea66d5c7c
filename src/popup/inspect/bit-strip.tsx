import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { BitField } from '../../core/explain/inspect.js';
import { moveFocus } from '../controls/focus.js';

const SIZES: [mostBits: number, look: string][] = [
  [16, 'is-narrow'],
  [32, ''],
  [64, 'is-wide'],
  [Number.POSITIVE_INFINITY, 'is-wide is-very-wide'],
];

/** Longer fields get a row of their own, and are set in fours. */
const LONGEST_UNGROUPED = 24;

interface Props {
  fields: BitField[];
  /** Bit 0 is the least significant. Without this, the bits are only shown. */
  onFlip?: (bit: number) => void;
}

/** One tab stop: the arrow keys move along it, and Space or Enter flips a bit. */
export function BitStrip({ fields, onFlip }: Props): VNode {
  const width = fields.reduce((sum, { bits }) => sum + bits.length, 0);
  const [visited, setVisited] = useState(Number.POSITIVE_INFINITY);
  const stop = Math.min(visited, width - 1);
  const strip = useRef<HTMLDivElement>(null);

  // In a posit or a decimal a flip moves the fields, and the focused bit is drawn anew in another.
  const hadFocus = strip.current?.contains(document.activeElement);
  useLayoutEffect(() => {
    if (hadFocus && document.activeElement === document.body)
      strip.current?.querySelector<HTMLElement>('[tabindex="0"]')?.focus();
  });

  let next = width;
  return (
    <div
      ref={strip}
      class={`bits ${SIZES.find(([most]) => width <= most)?.[1]}`}
      role="toolbar"
      aria-label="Bits"
      onKeyDown={(event) => moveFocus(event, 'button')}
    >
      {fields.map(({ name, role, bits, meaning }, index) => (
        <div key={index} class={`bit-field ${role} ${bits.length > LONGEST_UNGROUPED ? 'is-long' : ''}`}>
          <div class="cells">
            {[...bits].map((digit) => {
              const bit = --next;
              return (
                <button
                  key={bit}
                  type="button"
                  aria-label={`Bit ${bit}, ${name}: ${digit}`}
                  class={`${digit === '1' ? 'is-set' : ''} ${bit % 4 === 0 ? 'ends-four' : ''}`}
                  title={`${onFlip ? 'Flip bit' : 'Bit'} ${bit}`}
                  aria-disabled={!onFlip || undefined}
                  tabIndex={bit === stop ? 0 : -1}
                  onFocus={() => setVisited(bit)}
                  onClick={() => onFlip?.(bit)}
                >
                  {digit}
                </button>
              );
            })}
          </div>
          <span class="name">{name}</span>
          <span class="meaning">{meaning}</span>
        </div>
      ))}
    </div>
  );
}
