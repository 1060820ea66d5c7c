import { render, type VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Opening } from '../background/opening.js';
import { Icon } from './controls/icon.js';
import { Decode } from './decode/decode.js';
import { Diagnose } from './diagnose.js';
import { Encode } from './encode/encode.js';
import { useDroppedFiles } from './files.js';
import { Header, type Page } from './header.js';
import { History } from './history.js';
import { keptInTab } from './keeping.js';
import { SessionContext, useNewSession } from './session.js';
import { Settings } from './settings.js';

const TABS = { decode: Decode, encode: Encode, diagnose: Diagnose };

function App({ opening }: { opening: Opening }): VNode {
  const session = useNewSession(opening);
  const [page, setPage] = useState<Page>();
  const leavePage = (): void => setPage(undefined);
  useDroppedFiles(session, leavePage);
  const { draft, notice, notify } = session;
  const Tab = TABS[draft.tab];

  return (
    <SessionContext.Provider value={session}>
      <Header page={page} onPage={setPage} />
      <main>
        {notice && (
          <div class="notice" role="alert">
            <p>{notice}</p>
            <button type="button" class="quiet icon" aria-label="Dismiss" onClick={() => notify(undefined)}>
              <Icon name="close" />
            </button>
          </div>
        )}
        {page === 'history' && <History onRecall={leavePage} />}
        {page === 'settings' && <Settings />}
        {!page && (
          <div id="panel" class="tab-panel" role="tabpanel" aria-labelledby={`tab-${draft.tab}`}>
            <Tab />
          </div>
        )}
      </main>
    </SessionContext.Provider>
  );
}

export const showApp = (opening: Opening, root: HTMLElement): void =>
  render(<App opening={{ ...opening, ...keptInTab(opening.draft) }} />, root);
