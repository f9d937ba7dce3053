// Packs a built site into rejection-lab.html. From a disk or in a sandbox nothing can be imported or
// fetched, so the script, the WebAssembly and the fonts all go inline.
// Usage: node single-file.mjs FOLDER
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const folder = process.argv[2] ?? "dist";

/**
 * @param {string} ending
 * @returns {Buffer}
 */
function built(ending) {
  const name = readdirSync(folder).find((file) => file.endsWith(ending));
  if (!name) throw new Error(`${folder} has no ${ending} file`);
  return readFileSync(join(folder, name));
}

/**
 * A change in Trunk's output must fail the build, not leave a file that cannot start.
 * @param {string} text
 * @param {RegExp} pattern
 * @param {(match: string, group: string) => string} replacement
 * @returns {string}
 */
function replaced(text, pattern, replacement) {
  if (text.search(pattern) < 0) throw new Error(`the built page has nothing that matches ${pattern}`);
  return text.replace(pattern, replacement);
}

const page = built("index.html").toString();
const glue = built(".js").toString();
const init = /(\w+) as default/.exec(glue)?.[1];
if (!init) throw new Error("the built script has no default export");

// The page keeps a copy of itself as it came, to put into a SCORM package.
const script = `window.rejectionLabPage = document.documentElement.cloneNode(true);
${replaced(glue, /export\s*\{[^}]*\};?/, () => "").replaceAll("</script", "<\\/script")}
${init}({ module_or_path: Uint8Array.from(atob("${built(".wasm").toString("base64")}"), (c) => c.charCodeAt(0)) });`;

let single = replaced(page, /<link[^>]*rel="?(?:modulepreload|preload)[^>]*>/g, () => "");
single = replaced(single, /url\("?(fonts\/[\w-]+\.woff2)"?\)/g, (_, path) => {
  return `url(data:font/woff2;base64,${readFileSync(join(folder, path)).toString("base64")})`;
});
single = replaced(single, /<script type="?module"?>.*?<\/script>/s, () => `<script type="module">${script}</script>`);
const licences = readFileSync(join(folder, "fonts", "LICENSES.txt"), "utf8").replaceAll("--", "");
writeFileSync(join(folder, "rejection-lab.html"), replaced(single, /<\/title>/, (end) => `${end}<!--\n${licences}-->`));

// This tells the hosted app that it can offer the single file.
writeFileSync(join(folder, "index.html"), replaced(page, /<title>/, () => '<meta name="single-file" content="yes"><title>'));
