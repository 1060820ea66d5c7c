// A thread of the view's own, started when first needed. It takes long inputs, so that their work can be stopped
// and freezes nothing, and it holds all that no first answer needs.

import { diagnose } from '../core/diagnose/diagnose.js';
import { TARGETS } from '../core/snippets/registry.js';
import { DEFAULT_LANGUAGE } from '../messages/opening.js';
import { SHARED_REQUESTS, WEB_WORKER_REQUESTS } from '../messages/requests.js';
import { dispatch, type Handlers } from '../replies/dispatch.js';
import { SHARED_HANDLERS } from '../replies/handlers.js';
import { inputFromFile } from '../replies/queries/inputs.js';
import { requireReading } from '../replies/queries/resolve.js';
import { byteFormsOf } from './byte-forms.js';
import { codeFor, codeForRule } from './code.js';
import { forumReplyFor } from './forum-reply.js';

const REQUESTS = { ...SHARED_REQUESTS, ...WEB_WORKER_REQUESTS };

/** The stored setting may be damaged. */
const known = (language: string): string => (TARGETS.some(({ id }) => id === language) ? language : DEFAULT_LANGUAGE);

const HANDLERS: Handlers<typeof REQUESTS> = {
  ...SHARED_HANDLERS,
  readFile: inputFromFile,
  languages: () => TARGETS,
  code: ({ query, language, isWhole }) => codeFor(requireReading(query), known(language), isWhole),
  ruleCode: (request) => codeForRule({ ...request, language: known(request.language) }),
  forumReply: ({ query, language, isLowerCase }) => forumReplyFor(requireReading(query), known(language), isLowerCase),
  byteForms: byteFormsOf,
  diagnose: ({ got, expected }) => diagnose(got, expected),
};

addEventListener('message', async ({ data }) => {
  postMessage({ id: data.id, envelope: await dispatch(data, REQUESTS, HANDLERS, undefined) });
});
postMessage({ isUp: true });
