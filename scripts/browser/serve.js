import { once } from 'node:events';
import { createServer } from 'node:http';

/** Serves pages on loopback. `pageAt` gives a path's body, or its body and headers. */
export async function serve(pageAt) {
  const server = createServer((request, response) => {
    const page = pageAt(request.url);
    response.writeHead(page ? 200 : 404, { 'content-type': 'text/html; charset=utf-8', ...page?.headers });
    response.end(page?.body ?? page);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return { address: `http://127.0.0.1:${server.address().port}`, close: () => server.close().closeAllConnections() };
}
