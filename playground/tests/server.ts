// Serves the built site as the plainest static server would: under a sub-path, and without compression.

import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";

const DIST = join(import.meta.dirname, "../dist");
const PATH = "/courses/compilers/";
const TYPES: Partial<Record<string, string>> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
};

export interface Site {
  address: string;
  /** Every file that has been asked for, by a page or a worker. */
  served: Map<string, Buffer>;
  close(): void;
}

export async function serve(): Promise<Site> {
  const served = new Map<string, Buffer>();
  const server = createServer((request, response) => {
    const { pathname } = new URL(request.url ?? "", "http://localhost");
    const name = pathname.startsWith(PATH) ? pathname.slice(PATH.length) || "index.html" : "outside";
    readFile(join(DIST, name)).then(
      (bytes) => {
        served.set(name, bytes);
        response.writeHead(200, { "content-type": TYPES[extname(name)] ?? "application/octet-stream" }).end(bytes);
      },
      () => response.writeHead(404).end(),
    );
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  const { port } = server.address() as AddressInfo;
  const close = (): void => server.close().closeAllConnections();
  return { address: `http://127.0.0.1:${port}${PATH}`, served, close };
}
