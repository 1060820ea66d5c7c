import type { VNode } from 'preact';
import { ask } from './ask.js';
import { moveFocus } from './controls/focus.js';
import { Icon } from './controls/icon.js';
import { useSession } from './session.js';
import { VIEW } from './view.js';

const TABS = [
  ['decode', 'Decode'],
  ['encode', 'Encode'],
  ['diagnose', 'Diagnose'],
] as const;

export function Header(): VNode {
  const { draft, isPrivate, isMarked, change, attempt } = useSession();
  const { page } = draft;
  const toggle = (target: typeof page) => (): void => change({ page: page === target ? null : target });
  const openTab = (): void => attempt(ask('openTab', { draft, isPrivate }).then(() => window.close()));
  const markPage = (): void => attempt(ask('markPage', {}).then(() => window.close()));

  return (
    <header>
      <h1>
        <img src="/icons/48.png" alt="" width="20" height="20" />
        <span>Float Lens</span>
      </h1>
      <div role="tablist" aria-label="Task" onKeyDown={(event) => moveFocus(event, '[role=tab]')?.click()}>
        {TABS.map(([tab, name]) => (
          <button
            key={tab}
            type="button"
            role="tab"
            id={`tab-${tab}`}
            aria-selected={!page && draft.tab === tab}
            aria-controls={!page && draft.tab === tab ? 'panel' : undefined}
            tabIndex={draft.tab === tab ? 0 : -1}
            onClick={() => change({ tab, page: null })}
          >
            {name}
          </button>
        ))}
      </div>
      <div class="views">
        {VIEW === 'popup' && (
          <button type="button" class="quiet" aria-pressed={isMarked} onClick={markPage}>
            Mark this page
          </button>
        )}
        <button type="button" class="quiet" aria-pressed={page === 'history'} onClick={toggle('history')}>
          History
        </button>
        {VIEW !== 'tab' && (
          <button type="button" class="quiet icon" aria-label="Open in tab" title="Open in tab" onClick={openTab}>
            <Icon name="tab" />
          </button>
        )}
        <button
          type="button"
          class="quiet icon"
          aria-label="Settings"
          title="Settings"
          aria-pressed={page === 'settings'}
          onClick={toggle('settings')}
        >
          <Icon name="settings" />
        </button>
      </div>
    </header>
  );
}
