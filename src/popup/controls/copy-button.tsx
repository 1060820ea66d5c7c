import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { useSession } from '../session.js';
import { announce } from '../view.js';
import { useFirstFocus } from './focus.js';
import { Icon } from './icon.js';

const CONFIRM_MS = 1400;

interface Props {
  /** The accessible name, which is also shown unless the button is an icon. */
  label: string;
  /** Work that is dropped gives no text. */
  text: string | (() => Promise<string | undefined>);
  look?: 'primary' | 'plain' | 'icon';
  takesFocus?: boolean;
  isTabStop?: boolean;
}

export function CopyButton({ label, text, look = 'icon', takesFocus = false, isTabStop = true }: Props): VNode {
  const { attempt } = useSession();
  const [copies, setCopies] = useState(0);
  const button = useFirstFocus<HTMLButtonElement>(takesFocus);
  useEffect(() => {
    const timer = copies > 0 ? setTimeout(() => setCopies(0), CONFIRM_MS) : undefined;
    return () => clearTimeout(timer);
  }, [copies]);

  async function copy(): Promise<void> {
    const content = typeof text === 'string' ? text : await text();
    if (content === undefined) return;
    await navigator.clipboard.writeText(content).catch(() => {
      throw new Error('The browser did not allow the copy. Try again.');
    });
    setCopies(copies + 1);
    announce('Copied');
  }

  return (
    <button
      ref={button}
      type="button"
      class={`copy ${look === 'icon' ? 'quiet icon' : look} ${copies ? 'is-done' : ''}`}
      aria-label={label}
      tabIndex={isTabStop ? undefined : -1}
      title={look === 'icon' ? label : undefined}
      onClick={() => attempt(copy())}
    >
      {look === 'icon' ? <Icon name={copies ? 'check' : 'copy'} /> : <span>{label}</span>}
      {look !== 'icon' && copies > 0 && (
        <span class="done">
          <Icon name="check" /> Copied
        </span>
      )}
    </button>
  );
}
