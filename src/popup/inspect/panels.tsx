import type { ComponentChildren, VNode } from 'preact';
import { useRef } from 'preact/hooks';
import type { Draft } from '../../messages/requests.js';
import { Icon } from '../controls/icon.js';
import { useSession } from '../session.js';

type PanelId = NonNullable<Draft['panel']>;

export type Panel = [id: PanelId, name: string, content: VNode];

interface Props {
  panels: Panel[];
  /** An action at the end of the bar. */
  children?: ComponentChildren;
}

/** The detail, on request: one panel at a time, by a bar of buttons. */
export function Panels({ panels, children }: Props): VNode {
  const { draft, change } = useSession();
  const bar = useRef<HTMLDivElement>(null);
  const open = panels.find(([id]) => id === draft.panel);

  /** A bar that scrolls with the page comes last, since a tall panel would push it out of sight. */
  function reveal(): void {
    if (!bar.current) return;
    bar.current.nextElementSibling?.scrollIntoView({ block: 'nearest' });
    if (getComputedStyle(bar.current).position !== 'sticky') bar.current.scrollIntoView({ block: 'nearest' });
  }

  function toggle(id: PanelId): void {
    change({ panel: draft.panel === id ? null : id });
    if (draft.panel !== id) requestAnimationFrame(reveal);
  }

  return (
    <>
      <div ref={bar} class="panel-bar">
        {panels.map(([id, name]) => (
          <button key={id} type="button" class="quiet" aria-expanded={open?.[0] === id} onClick={() => toggle(id)}>
            <Icon name="down" />
            {name}
          </button>
        ))}
        {children}
      </div>
      {open && (
        <section class="panel" aria-label={open[1]}>
          {open[2]}
        </section>
      )}
    </>
  );
}
