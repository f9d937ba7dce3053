// Packs a built site into rejection-lab.html. From a disk or in a sandbox nothing can be imported or
// fetched, so the script, the WebAssembly and the fonts all go inline.
// Usage: node single-file.mjs FOLDER
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { replaced } from "./replaced.mjs";

const folder = process.argv[2] ?? "dist";
const page = readFileSync(join(folder, "index.html"), "utf8");
const parts = readdirSync(folder).filter((name) => name.endsWith(".wasm"));
const held = parts.map((name) => `<script type="text/plain" id="${name}">${readFileSync(join(folder, name)).toString("base64")}</script>`);

let single = replaced(page, /<link rel="preload"[^>]*>/, () => "");
single = replaced(single, /url\("?(fonts\/[\w-]+\.woff2)"?\)/g, (_, path) => {
  return `url(data:font/woff2;base64,${readFileSync(join(folder, path)).toString("base64")})`;
});
// The page keeps a copy of itself as it came, to put into a SCORM package.
single = replaced(single, /<script type="module" src="([^"]+)"><\/script>/, (_, name) => {
  const script = readFileSync(join(folder, name), "utf8").replaceAll("</script", "<\\/script");
  return `${held.join("")}<script type="module">window.rejectionLabPage = document.documentElement.cloneNode(true);${script}</script>`;
});
const licences = readFileSync(join(folder, "fonts", "LICENSES.txt"), "utf8").replaceAll("--", "");
writeFileSync(join(folder, "rejection-lab.html"), replaced(single, /<\/title>/, (end) => `${end}<!--\n${licences}-->`));

// This tells the hosted app that it can offer the single file.
writeFileSync(join(folder, "index.html"), replaced(page, /<title>/, () => '<meta name="single-file" content="yes"><title>'));
