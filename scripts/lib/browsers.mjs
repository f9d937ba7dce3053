// Finds the machine's own browsers. CHROMIUM, FIREFOX and WEBKIT name them where they are in no usual place.
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

/** Its names on PATH, and its applications on macOS. @type {Record<string, { commands: string[], applications: string[] }>} */
const BROWSERS = {
  chromium: { commands: ["chromium", "google-chrome", "chromium-browser"], applications: ["Chromium.app/Contents/MacOS/Chromium", "Google Chrome.app/Contents/MacOS/Google Chrome"] },
  firefox: { commands: ["firefox-esr", "firefox"], applications: ["Firefox.app/Contents/MacOS/firefox"] },
  webkit: { commands: ["WebKitWebDriver"], applications: [] },
};

/**
 * @param {string} browser
 * @returns {string | undefined}
 */
export function pathOf(browser) {
  const within = (/** @type {string[]} */ folders) => (/** @type {string} */ name) => folders.map((folder) => join(folder, name));
  const onPath = BROWSERS[browser].commands.flatMap(within((process.env.PATH ?? "").split(delimiter)));
  const onMac = BROWSERS[browser].applications.flatMap(within(["/Applications", join(homedir(), "Applications")]));
  return process.env[browser.toUpperCase()] || [...onPath, ...onMac].find((path) => existsSync(path));
}

/**
 * @param {string} browser
 * @returns {string}
 */
export function findBrowser(browser) {
  const found = pathOf(browser);
  if (!found) throw new Error(`No ${browser} was found. Install it, or set ${browser.toUpperCase()} to its path.`);
  return found;
}

/** @returns {Promise<import("playwright-core").Browser>} */
export function launchChromium() {
  return chromium.launch({ executablePath: findBrowser("chromium"), args: ["--disable-gpu", "--disable-quic"] });
}
