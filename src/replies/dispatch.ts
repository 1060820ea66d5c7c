import * as v from 'valibot';
import { InputError } from '../core/input-error.js';
import type { Envelope, Replies } from '../messages/replies.js';
import type { Kind, Request } from '../messages/requests.js';
import { MissingInput } from './queries/inputs.js';

/** A request that only has an effect gets null for a reply. */
type Outcome<Name extends Kind> = Replies[Name] extends null ? unknown : Replies[Name];

/** One for each of a table of requests. */
export type Handlers<Schemas, Sender = unknown> = {
  [Name in keyof Schemas & Kind]: (request: Request<Name>, sender: Sender) => Outcome<Name> | Promise<Outcome<Name>>;
};

const messageSchema = v.object({ kind: v.string(), request: v.unknown() });

/** Never rejects: a client always gets an answer. */
export async function dispatch<Schemas extends Record<string, v.GenericSchema>, Sender>(
  message: unknown,
  schemas: Schemas,
  handlers: Handlers<Schemas, Sender>,
  sender: Sender,
): Promise<Envelope<Kind>> {
  try {
    const { kind, request } = v.parse(messageSchema, message);
    if (!Object.hasOwn(schemas, kind)) throw new InputError('That request is not allowed from here.');
    const reply = await handlers[kind as keyof Schemas & Kind](v.parse(schemas[kind], request) as never, sender);
    return { reply: (reply ?? null) as Replies[Kind] };
  } catch (error) {
    if (error instanceof MissingInput) return { needsInput: true };
    if (error instanceof InputError) return { fault: { message: error.message, choices: error.choices } };
    return { fault: { message: `Float Lens failed: ${(error as Error).message}`, choices: [] } };
  }
}
