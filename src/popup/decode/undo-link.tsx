import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { useSession } from '../session.js';
import { undone } from './undo.js';

export function UndoLink(): VNode | null {
  const { draft, change } = useSession();
  const step = draft.undo.at(-1);
  return step ? (
    <button type="button" class="link" onClick={() => change(undone(draft))}>
      Undo {step.what}
    </button>
  ) : null;
}

/** Ctrl+Z takes back the last edit, unless the focus is in a box with typing of its own to take back. */
export function useUndoKey(): void {
  const { latest, change } = useSession();
  useEffect(() => {
    function onKeyDown(event: KeyboardEvent): void {
      const { key, ctrlKey, metaKey, shiftKey, target } = event;
      const step = latest().undo.at(-1);
      const isTyping = (target as Element).matches(
        '[data-is-typed], [aria-label="New value"], :is(.inputs, .saving form, .further) :is(input, textarea)',
      );
      if (key.toLowerCase() !== 'z' || !(ctrlKey || metaKey) || shiftKey || !step || isTyping) return;
      event.preventDefault();
      change(undone(latest()));
    }
    document.addEventListener('keydown', onKeyDown);
    return () => document.removeEventListener('keydown', onKeyDown);
  }, []);
}
