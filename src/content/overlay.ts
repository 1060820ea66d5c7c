// A box above the page, in a closed shadow root outside its body. It is there only while it is shown.
import type { Theme } from '../messages/cards.js';

const BOX =
  'all:initial;position:fixed;box-sizing:border-box;display:flex;flex-wrap:wrap;gap:4px 12px;align-items:center;width:max-content;' +
  'max-width:min(520px,100vw - 24px);padding:7px 8px 7px 12px;border:1px solid light-dark(#c5ccd6,#47515e);border-radius:8px;' +
  'background:light-dark(#fff,#20252c);color:light-dark(#1a2029,#e8ecf1);font:12px/1.4 system-ui,sans-serif;' +
  'box-shadow:0 3px 12px #0003;overflow-wrap:anywhere;user-select:none;';

export interface Overlay {
  host: HTMLElement;
  box: HTMLElement;
}

export function element(tag: string, text: string, style = ''): HTMLElement {
  const made = document.createElement(tag);
  made.textContent = text;
  // Unlike a style element, this is allowed under any page's content security policy.
  made.style.cssText = style;
  return made;
}

export function showOverlay(theme: Theme, children: HTMLElement[], style = ''): Overlay {
  const box = element('div', '', `${BOX}color-scheme:${theme === 'system' ? 'light dark' : theme};${style}`);
  box.role = 'status';
  box.popover = 'manual';
  const host = element('float-lens', '', 'display:contents');
  host.attachShadow({ mode: 'closed' }).append(box);
  document.documentElement.append(host);
  box.showPopover();
  // Screen readers announce what is added to a live region.
  box.append(...children);
  return { host, box };
}

const MESSAGE_MS = 5000;
let message: HTMLElement | undefined;

export const hideMessage = (): void => message?.remove();

export function showMessage(theme: Theme, text: string): void {
  hideMessage();
  const { host } = showOverlay(
    theme,
    [element('span', text)],
    'right:16px;bottom:16px;padding:8px 12px;font-size:13px;pointer-events:none',
  );
  message = host;
  setTimeout(() => host.remove(), MESSAGE_MS);
}
