// The content script. It runs on sites that the user has allowed, and in a page that they ask to mark. It decodes nothing.
import type { PageCommand } from '../messages/cards.js';
import { runtime } from './ask.js';
import { startMarks, stopMarks, toggleMarks } from './marking.js';
import { followSelection } from './selection-card.js';

// The script is injected again when access changes, and this global is the extension's own, not the page's.
const scope = globalThis as { stopFloatLens?: () => void };
scope.stopFloatLens?.();
const life = new AbortController();
const isTop = window === top;
const isPdf = document.contentType === 'application/pdf';

function obey(message: unknown, _sender: unknown, respond: (isDone: boolean) => void): never {
  const command = message as PageCommand;
  if (command === 'stop') scope.stopFloatLens?.();
  if (command === 'toggle marks') {
    if (!isPdf) toggleMarks();
    respond(!isPdf);
  }
  return undefined as never;
}

scope.stopFloatLens = (): void => {
  life.abort();
  stopMarks();
  runtime.onMessage.removeListener(obey);
};
runtime.onMessage.addListener(obey);
followSelection(life.signal);
if (isTop && !isPdf) void startMarks(false);
