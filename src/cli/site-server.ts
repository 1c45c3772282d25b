import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import sirv from 'sirv';
import { InputError } from '../stats/input-error';
import { SITE_POLICY } from './site-policy';

const LOOPBACK = '127.0.0.1';

/** HTTP lets a server answer any range with the whole file, and sirv is right only for these. */
function isPlainRange(range: string): boolean {
  const [, first, last] = /^bytes=(\d{1,15})-(\d{0,15})$/.exec(range) ?? [];
  return first !== undefined && (last === '' || Number(last) >= Math.max(1, Number(first)));
}

/** No request, and no file that goes away under a rebuild, may end the server. */
function answer(request: IncomingMessage, response: ServerResponse, files: ReturnType<typeof sirv>): void {
  if (!isPlainRange(request.headers.range ?? '')) delete request.headers.range;
  response.on('pipe', (file) => {
    file.on('error', () => response.destroy());
    response.on('close', () => file.destroy());
  });
  try {
    files(request, response);
  } catch {
    if (response.headersSent) response.destroy();
    else response.writeHead(500).end();
  }
}

/** Serves a folder on loopback, and gives its address. Port 0 takes any free one. */
export async function serveSite(folder: string, port: number): Promise<string> {
  if (!existsSync(join(folder, 'index.html'))) {
    throw new InputError('The site has not been built. Run "npm run build" first.');
  }
  // `dev` looks files up on each request, so that a rebuild is served without a restart.
  const files = sirv(folder, { dev: true, etag: true });
  const server = createServer((request, response) => {
    response.setHeader('Content-Security-Policy', SITE_POLICY);
    response.setHeader('X-Content-Type-Options', 'nosniff');
    if (request.method === 'GET' || request.method === 'HEAD') answer(request, response, files);
    else response.writeHead(405, { Allow: 'GET, HEAD' }).end();
  });
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
  } catch (error) {
    const causes: Record<string, string> = {
      EADDRINUSE: `is taken. If Sepscope is running already, open http://${LOOPBACK}:${port}/; otherwise choose`,
      EACCES: 'needs more rights than you have. Choose',
    };
    const cause = causes[(error as NodeJS.ErrnoException).code ?? ''];
    throw cause ? new InputError(`Port ${port} ${cause} another port with --port.`) : error;
  }
  return `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`;
}
