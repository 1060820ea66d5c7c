import type { Envelope } from '../messages/replies.js';
import type { Kind } from '../messages/requests.js';

/** Work that was cancelled, or overtaken by a new input. */
export class Stopped extends Error {}

const START_MS = 15_000;

let worker: Worker | undefined;
let lastId = 0;
const waiting = new Map<number, { resolve: (envelope: never) => void; reject: (error: Error) => void }>();

/** Ends whatever it is at. The next request starts a new one. */
export function stopWebWorker(reason: Error = new Stopped('Cancelled before the answer was found.')): void {
  worker?.terminate();
  worker = undefined;
  for (const { reject } of waiting.values()) reject(reason);
  waiting.clear();
}

function start(): Worker {
  // The build makes a classic script of it: see scripts/plugins/classic-worker.ts.
  const started = import.meta.env.DEV
    ? new Worker(new URL(/* @vite-ignore */ '../web-worker/worker.ts', import.meta.url), { type: 'module' })
    : new Worker('/web-worker.js');
  started.onmessage = ({ data: { id, envelope } }) => {
    waiting.get(id)?.resolve(envelope as never);
    waiting.delete(id);
  };
  const fail = (cause = 'its worker did not start'): void => stopWebWorker(new Error(`Float Lens failed: ${cause}.`));
  // A script that arrives empty raises no error, so the worker says when it is up.
  const timer = setTimeout(() => worker === started && fail(), START_MS);
  started.addEventListener('message', () => clearTimeout(timer), { once: true });
  started.onerror = ({ message }) => fail(message || undefined);
  return started;
}

/** A request that is still being put together can be stopped too. */
export const sendToWebWorker = <Name extends Kind>(
  kind: Name,
  asked: object | Promise<object>,
): Promise<Envelope<Name>> =>
  new Promise((resolve, reject) => {
    const id = ++lastId;
    worker ??= start();
    waiting.set(id, { resolve, reject });
    Promise.resolve(asked).then((request) => waiting.has(id) && worker?.postMessage({ id, kind, request }), reject);
  });
