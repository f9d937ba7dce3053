// Puts the parts of the WebAssembly beside Trunk's page, with one script that loads them.
// Every name holds a hash of the content, so that a cache cannot mix two releases.
// Usage: node assemble.mjs PARTS SITE
import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { replaced } from "./replaced.mjs";

const [parts, site] = process.argv.slice(2);
const IMPORT = `import { fetchWasm } from ${JSON.stringify(fileURLToPath(new URL("fetching.mjs", import.meta.url)))};`;

/**
 * @param {string} name
 * @param {Uint8Array} bytes
 * @returns {{ name: string, size: number }}
 */
function publish(name, bytes) {
  const hashed = name.replace(".", `-${createHash("sha256").update(bytes).digest("hex").slice(0, 12)}.`);
  writeFileSync(join(site, hashed), bytes);
  return { name: hashed, size: bytes.length };
}

const main = publish("main.wasm", readFileSync(join(parts, "main_bg.wasm")));
const loaders = replaced(readFileSync(join(parts, "__wasm_split.js"), "utf8"), /fetch\(new URL\("\.\/([\w.]+)", import\.meta\.url\)\)/g, (_, name) => {
  return `fetchWasm(${JSON.stringify(publish(name, readFileSync(join(parts, name))))})`;
});
writeFileSync(join(parts, "__wasm_split.js"), IMPORT + loaders);

const start = `${IMPORT} import init from "./main.js"; init({ module_or_path: fetchWasm(${JSON.stringify(main)}) });`;
const bundle = buildSync({ stdin: { contents: start, resolveDir: resolve(parts) }, bundle: true, minify: true, format: "esm", target: "es2020", write: false, logLevel: "error" });
const script = publish("main.js", bundle.outputFiles[0].contents);

const tags = `<link rel="preload" href="${main.name}" as="fetch" crossorigin><script type="module" src="${script.name}"></script>`;
const page = join(site, "index.html");
writeFileSync(page, replaced(readFileSync(page, "utf8"), /<\/title>/, (end) => end + tags));
