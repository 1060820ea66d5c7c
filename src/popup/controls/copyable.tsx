import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { abridged, withCommas } from '../view.js';
import { CopyButton } from './copy-button.js';

const FOLDED_LENGTH = 64;

/** A value or byte string with its copy button. A very long one is folded, and copies whole. */
export function Copyable({ text, what }: { text: string; what: string }): VNode {
  const [isOpen, setOpen] = useState(false);
  const isLong = text.length > 2 * FOLDED_LENGTH;
  return (
    <span class="copyable">
      <span>
        <code>{isLong && !isOpen ? abridged(text, FOLDED_LENGTH) : text}</code>{' '}
        {isLong && (
          <button type="button" class="link" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
            {isOpen ? 'Fold' : `All ${withCommas(text.length)} characters`}
          </button>
        )}
      </span>
      <CopyButton label={`Copy ${what}`} text={text} />
    </span>
  );
}
