import { serve } from '../../../scripts/browser/serve.js';

/** A loopback site that serves whatever a test puts on it. */
export async function startSite() {
  const pages = [];
  const { address, close } = await serve((path) => pages[path.slice(1)]);
  return { close, addressOf: (body, headers) => `${address}/${pages.push({ body, headers }) - 1}` };
}
