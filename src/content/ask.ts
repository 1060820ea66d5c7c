import type { Browser } from 'webextension-polyfill';
import type { Envelope, Replies } from '../messages/replies.js';
import type { PAGE_REQUESTS, Request } from '../messages/requests.js';

/** Both browsers give content scripts this name with promises, and the polyfill would double the script. */
declare const chrome: Browser;

export const { runtime } = chrome;

export async function ask<Name extends keyof typeof PAGE_REQUESTS>(
  kind: Name,
  request: Request<Name>,
): Promise<Replies[Name]> {
  const answer: Envelope<Name> = await runtime.sendMessage({ kind, request });
  if ('reply' in answer) return answer.reply;
  throw new Error('fault' in answer ? answer.fault.message : 'Float Lens gave no answer.');
}

/** Hears only the user: the events that a page makes itself are not trusted. */
export function on<Type extends keyof WindowEventMap>(
  type: Type,
  signal: AbortSignal,
  act: (event: WindowEventMap[Type]) => unknown,
): void {
  addEventListener(type, (event) => event.isTrusted && act(event), {
    capture: true,
    passive: type !== 'keydown',
    signal,
  });
}
