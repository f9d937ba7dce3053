// A page with meters on it, and the arithmetic that the benchmarks share.

/**
 * @typedef {import("playwright-core").Page} Page
 * @typedef {{ browser: import("playwright-core").Browser, address: string }} Bench
 * @typedef {{ open(link: string): Promise<Record<string, any>>, report(): Record<string, any> }} Lab
 * @typedef {{ frames: number[], tasks: number[], delays: number[], memory?: WebAssembly.Memory, firstPicture?: number }} Meters
 * @typedef {Window & { rejectionLab: Lab, meters: Meters }} Metered
 */

/** Runs in the page before the app. It times every callback that the app registers. */
function installMeters() {
  /** @type {Meters} */
  const meters = { frames: [], tasks: [], delays: [] };
  Object.assign(window, { meters });
  let work = 0;
  /** @type {(callback: Function, endsFrame: boolean) => (...parts: any[]) => void} */
  const timed = (callback, endsFrame) => (...parts) => {
    const start = performance.now();
    callback(...parts);
    work += performance.now() - start;
    if (endsFrame) {
      meters.frames.push(work);
      work = 0;
      if (document.querySelector("[data-figure=stage] canvas[width]")) meters.firstPicture ??= performance.now();
    }
  };
  const [request, microtask, listen] = [requestAnimationFrame, queueMicrotask, EventTarget.prototype.addEventListener];
  window.requestAnimationFrame = (callback) => request(timed(callback, true));
  window.queueMicrotask = (callback) => microtask(timed(callback, false));
  /** @type {EventTarget["addEventListener"]} */
  EventTarget.prototype.addEventListener = function (name, callback, options) {
    listen.call(this, name, typeof callback === "function" && /^(pointer|input)/.test(name) ? timed(callback, false) : callback, options);
  };
  new PerformanceObserver((list) => meters.tasks.push(...list.getEntries().map((task) => task.duration))).observe({ type: "longtask" });
  addEventListener("keydown", (event) => request(() => meters.delays.push(performance.now() - event.timeStamp)));
  const instantiate = WebAssembly.instantiateStreaming;
  WebAssembly.instantiateStreaming = async (...parts) => {
    const made = await instantiate(...parts);
    meters.memory ??= /** @type {WebAssembly.Memory} */ (made.instance.exports.memory);
    return made;
  };
}

/**
 * @param {Bench} bench
 * @param {string} link
 * @param {(page: Page) => Promise<void>} [prepare]
 * @returns {Promise<Page>}
 */
export async function openPage({ browser, address }, link, prepare) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  await page.addInitScript(installMeters);
  await prepare?.(page);
  await page.goto(`${address}#${link}`);
  await page.waitForFunction("window.meters.firstPicture", null, { polling: 50 });
  return page;
}

/**
 * Once it has fetched all its parts. The Share dialog is in the last.
 * @param {Bench} bench
 * @param {string} link
 * @returns {Promise<Page>}
 */
export async function openWhole(bench, link) {
  const page = await openPage(bench, link);
  await page.locator("#share").waitFor({ state: "attached" });
  return page;
}

/**
 * In milliseconds.
 * @param {Page} page
 * @param {string} link
 * @returns {Promise<number>}
 */
export function timeToOpen(page, link) {
  return page.evaluate(async (text) => {
    const start = performance.now();
    await /** @type {Metered} */ (/** @type {unknown} */ (window)).rejectionLab.open(text);
    return performance.now() - start;
  }, link);
}

/**
 * @param {number[]} values
 * @returns {number}
 */
export function median(values) {
  return [...values].sort((a, b) => a - b)[values.length >> 1];
}

/**
 * Prints a Markdown table.
 * @param {string[]} heading
 * @param {(string | number)[][]} rows
 */
export function printTable(heading, rows) {
  const line = (/** @type {(string | number)[]} */ cells) => `| ${cells.map((cell) => (typeof cell === "number" ? Number(cell.toPrecision(3)) : cell)).join(" | ")} |`;
  console.log([line(heading), `|${"---|".repeat(heading.length)}`, ...rows.map(line), ""].join("\n"));
}
