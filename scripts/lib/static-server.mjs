// A static file server on loopback, for scripts/serve, the browser tests and the benchmarks.
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, posix } from "node:path";
import { gzipSync } from "node:zlib";

/** @type {Record<string, string>} */
const TYPES = {
  ".css": "text/css",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".wasm": "application/wasm",
  ".woff2": "font/woff2",
  ".zip": "application/zip",
  ".txt": "text/plain; charset=utf-8",
};

/**
 * Serves `folder` under the path `prefix`. A port that is taken gives way to any free one.
 * @param {string} folder
 * @param {{ port?: number, prefix?: string }} [options]
 * @returns {Promise<{ address: string, close: () => void }>}
 */
export async function serve(folder, { port = 0, prefix = "/" } = {}) {
  /** @type {Map<string, { plain: Buffer, packed: Buffer }>} */
  const cache = new Map();
  const server = createServer(async (request, response) => {
    try {
      const path = posix.normalize(decodeURIComponent(new URL(request.url ?? "/", "http://127.0.0.1").pathname));
      if (!path.startsWith(prefix) || path.includes("\\")) throw new Error("outside the site");
      const file = join(folder, path.slice(prefix.length), path.endsWith("/") ? "index.html" : "");
      const plain = await readFile(file);
      const known = cache.get(file);
      const packed = known?.plain.equals(plain) ? known.packed : gzipSync(plain);
      cache.set(file, { plain, packed });
      const takesGzip = request.headers["accept-encoding"]?.includes("gzip");
      response.writeHead(200, {
        "content-type": TYPES[extname(file)] ?? "application/octet-stream",
        ...(takesGzip ? { "content-encoding": "gzip" } : {}),
      });
      response.end(takesGzip ? packed : plain);
    } catch {
      response.writeHead(404).end("Not found");
    }
  });
  await new Promise((resolve) => {
    server.once("error", () => server.listen(0, "127.0.0.1"));
    server.listen(port, "127.0.0.1", () => resolve(undefined));
  });
  const bound = /** @type {import("node:net").AddressInfo} */ (server.address());
  return {
    address: `http://127.0.0.1:${bound.port}${prefix}`,
    close: () => void server.close().closeAllConnections(),
  };
}
