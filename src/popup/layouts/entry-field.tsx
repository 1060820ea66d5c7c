import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';

interface Props {
  label: string;
  value: string;
  placeholder?: string;
  maxLength?: number;
  isLabelShown?: boolean;
  isTabStop?: boolean;
  /** On Enter, and on leaving the box. */
  onEnter: (text: string) => void;
  onKeyDown?: (event: KeyboardEvent) => void;
}

/** A text box whose text counts once it is complete. What was typed stays there if it is refused. */
export function EntryField({
  label,
  value,
  placeholder,
  maxLength,
  isLabelShown = true,
  isTabStop = true,
  onEnter,
  onKeyDown,
}: Props): VNode {
  const [typed, setTyped] = useState<string>();
  useLayoutEffect(() => setTyped(undefined), [value]);
  return (
    <label class="field">
      {isLabelShown && <span>{label}</span>}
      <input
        type="text"
        aria-label={label}
        tabIndex={isTabStop ? undefined : -1}
        data-is-typed={typed !== undefined || undefined}
        value={typed ?? value}
        placeholder={placeholder}
        maxLength={maxLength}
        autocomplete="off"
        spellcheck={false}
        onInput={({ currentTarget }) => setTyped(currentTarget.value)}
        onKeyDown={onKeyDown}
        onChange={({ currentTarget }) => onEnter(currentTarget.value)}
      />
    </label>
  );
}
