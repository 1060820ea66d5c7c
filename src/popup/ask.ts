import browser from 'webextension-polyfill';
import type { Envelope, Replies } from '../messages/replies.js';
import type { Input, Kind, Query, Request, WEB_WORKER_REQUESTS } from '../messages/requests.js';
import { sendToWebWorker } from './web-worker.js';

/** The worker's refusal, in words for the user. */
export class Refusal extends Error {
  constructor(
    message: string,
    readonly choices: string[] = [],
  ) {
    super(message);
  }
}

/** An input up to this long goes along with every query. A longer one goes to the web worker, once. */
const LONGEST_SHORT = 20_000;

const IN_WEB_WORKER: Record<keyof typeof WEB_WORKER_REQUESTS, true> = {
  readFile: true,
  languages: true,
  code: true,
  ruleCode: true,
  forumReply: true,
  byteForms: true,
  diagnose: true,
};

export const isLong = ({ file, text }: Input): boolean => Boolean(file) || text.length > LONGEST_SHORT;

const ids = new WeakMap<Input, string>();

export function queryOf({ input, expect, fixed, choice, layouts }: Omit<Query, 'id'> & { input: Input }): Query {
  if (!ids.has(input)) ids.set(input, crypto.randomUUID());
  return { id: ids.get(input) as string, input, expect, fixed, choice, layouts };
}

/** Equal for requests that ask the same. An input counts by its id. */
export const keyOf = (request: object | undefined): string =>
  JSON.stringify(request ?? null, (name, value) => (name === 'input' ? undefined : value));

function sendToBackground<Name extends Kind>(kind: Name, request: object): Promise<Envelope<Name>> {
  async function attempt(): Promise<Envelope<Name>> {
    const envelope = await browser.runtime.sendMessage<unknown, Envelope<Name> | undefined>({ kind, request });
    // The polyfill turns a message that was dropped into an empty reply.
    if (!envelope) throw new Error('Float Lens failed: its worker did not answer.');
    return envelope;
  }
  // A worker that is just stopping drops a message, and the next one wakes it.
  return attempt().catch(attempt);
}

async function send<Name extends Kind>(kind: Name, request: { query?: Query }): Promise<Envelope<Name>> {
  const { query } = request;
  if (!query?.input || !isLong(query.input))
    return (kind in IN_WEB_WORKER ? sendToWebWorker : sendToBackground)(kind, request);
  // The web worker cannot read the storage.
  const saved = kind === 'decode' ? ask('layouts', {}) : Promise.resolve(undefined);
  const sendWith = (input?: Input): Promise<Envelope<Name>> =>
    sendToWebWorker(
      kind,
      saved.then((layouts) => ({ ...request, saved: layouts, query: { ...query, input } })),
    );
  const envelope = await sendWith();
  return 'needsInput' in envelope ? sendWith(query.input) : envelope;
}

export async function ask<Name extends Kind>(kind: Name, request: Request<Name>): Promise<Replies[Name]> {
  const envelope = await send(kind, request as object);
  if ('reply' in envelope) return envelope.reply;
  throw 'fault' in envelope
    ? new Refusal(envelope.fault.message, envelope.fault.choices)
    : new Refusal('The input was lost.');
}
