// Usage: node has-browser.mjs chromium|firefox|webkit
import { pathOf } from "./browsers.mjs";

process.exitCode = pathOf(process.argv[2]) ? 0 : 1;
