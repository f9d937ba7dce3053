// Lays out the whole course as a SCORM 1.2 package, as src/export/scorm.rs does an assignment.
// Usage: node scorm.mjs SINGLE_FILE FOLDER
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const [singleFile, folder] = process.argv.slice(2);
const manifest = readFileSync(new URL("../../../assets/imsmanifest.xml", import.meta.url), "utf8");
writeFileSync(join(folder, "imsmanifest.xml"), manifest.replace("{id}", "course").replaceAll("{title}", "Rejection Lab"));
writeFileSync(join(folder, "index.html"), readFileSync(singleFile, "utf8").replace("<title>", '<meta name="scorm-launch" content="course"><title>'));
