// Usage: node main.mjs [SECTION...]
import { readdirSync, readFileSync } from "node:fs";
import { cpus } from "node:os";
import { gzipSync } from "node:zlib";
import { launchChromium } from "../browsers.mjs";
import { serve } from "../static-server.mjs";
import { marking } from "./marking.mjs";
import { median, openPage, openWhole, printTable, timeToOpen } from "./page.mjs";
import { throughput } from "./throughput.mjs";

/** @typedef {import("./page.mjs").Bench} Bench */

const HILLS = "g=normal(0,1.6)&M=5.6&seed=1";
const CLEAR = "meters.frames.length = meters.tasks.length = meters.delays.length = 0";

/** @param {Bench} bench */
async function analysis(bench) {
  const page = await openWhole(bench, HILLS);
  const rows = [];
  for (const isPlane of [false, true]) {
    const files = readdirSync("tests/cases").filter((name) => name.endsWith(".json") && name.includes("plane") === isPlane);
    /** @type {{ name: string, link: string }[]} */
    const cases = files.flatMap((name) => JSON.parse(readFileSync(`tests/cases/${name}`, "utf8")));
    const times = cases.map(() => Infinity);
    for (let round = 0; round < 3; round++) {
      for (const [place, { link }] of cases.entries()) {
        // Another lab in between, so that nothing is reused from the case before.
        await timeToOpen(page, "ball=2");
        times[place] = Math.min(times[place], await timeToOpen(page, link));
      }
    }
    const worst = Math.max(...times);
    rows.push([`${cases.length} cases ${isPlane ? "in the plane" : "on one axis"}`, median(times), worst, cases[times.indexOf(worst)].name]);
  }
  printTable(["Analysis", "Median, ms", "Worst, ms", "Worst case"], rows);
  await page.close();
}

/**
 * A Cauchy likelihood, with its data at evenly spread quantiles.
 * @param {Bench} bench
 */
async function data(bench) {
  const page = await openWhole(bench, HILLS);
  const rows = [];
  for (const count of [20, 200, 2000]) {
    const y = Array.from({ length: count }, (_, k) => (1 + Math.tan(Math.PI * (((k + 1) * 0.6180339887) % 1 - 0.5))).toFixed(3));
    const f = encodeURIComponent(`y <- c(${y.join(", ")})\nlik <- function(m) prod(dcauchy(y, m))`);
    const times = [];
    for (const rest of ["prior=normal(0,3)", "g=cauchy(1,0.2)"]) {
      let least = Infinity;
      for (let round = 0; round < 3; round++) {
        await timeToOpen(page, "ball=2");
        least = Math.min(least, await timeToOpen(page, `f=${f}&${rest}`));
      }
      times.push(least);
    }
    rows.push([`${count}`, ...times]);
  }
  printTable(["Cauchy data", "With a prior, ms", "With a proposal, ms"], rows);
  await page.close();
}

/** @param {Bench} bench */
async function dragging(bench) {
  const rows = [];
  const drags = [["M", HILLS], ["sd", HILLS], ["shape", "f=x^2*exp(-x)*(2+sin(3x))&on=0,inf&g=gamma(2,0.6)&seed=1"]];
  for (const [name, link] of drags) {
    const row = [];
    for (const rate of [1, 4]) {
      const page = await openWhole(bench, `${link}&trials=100000`);
      await (await page.context().newCDPSession(page)).send("Emulation.setCPUThrottlingRate", { rate });
      const box = await page.getByRole("slider", { name: `${name} slider` }).boundingBox();
      if (!box) throw new Error(`no ${name} slider`);
      await page.mouse.move(box.x + 0.4 * box.width, box.y + box.height / 2);
      await page.mouse.down();
      await page.evaluate(CLEAR);
      for (let step = 0; step < 240; step++) await page.mouse.move(box.x + box.width * (0.2 + 0.4 * Math.abs((step % 80) / 40 - 1)), box.y + box.height / 2);
      /** @type {import("./page.mjs").Meters} */
      const { frames, tasks } = await page.evaluate("({ frames: meters.frames, tasks: meters.tasks })");
      row.push(median(frames), Math.max(...frames), tasks.length);
      await page.close();
    }
    rows.push([`${name} of \`${/g=([^&]*)/.exec(link)?.[1]}\``, ...row]);
  }
  printTable(["Dragging, with 100,000 trials", "Median frame, ms", "Worst", "Tasks over 50 ms", "Slowed 4×: median", "Worst", "Tasks over 50 ms"], rows);
}

/** @param {Bench} bench */
async function playing(bench) {
  const page = await openWhole(bench, `${HILLS}&play=1&speed=max`);
  await page.waitForTimeout(500);
  for (let press = 0; press < 40; press++) await page.keyboard.press("Shift", { delay: 37 });
  /** @type {number[]} */
  const delays = await page.evaluate("meters.delays");
  await page.keyboard.press("k");
  await page.waitForTimeout(600);
  await page.evaluate(CLEAR);
  await page.waitForTimeout(2000);
  printTable(["Playing flat out: median wait for input, ms", "Worst, ms", "Frames in 2 s of pause"], [[median(delays), Math.max(...delays), await page.evaluate("meters.frames.length")]]);
  await page.close();
}

/** @param {Bench} bench */
async function loading(bench) {
  const files = readdirSync("dist", { recursive: true, encoding: "utf8" }).filter((name) => /(index\.html|\.js|\.wasm|\.woff2)$/.test(name));
  const size = (/** @type {RegExp} */ kind) => files.filter((name) => kind.test(name)).reduce((sum, name) => sum + gzipSync(readFileSync(`dist/${name}`), { level: 9 }).length, 0) / 1000;
  const times = [];
  for (let round = 0; round < 5; round++) {
    const page = await openPage(bench, "", async (fresh) => {
      const network = await fresh.context().newCDPSession(fresh);
      await network.send("Network.enable");
      await network.send("Network.emulateNetworkConditions", { offline: false, latency: 40, downloadThroughput: 1.25e6, uploadThroughput: 1.25e6 });
    });
    times.push(Number(await page.evaluate("meters.firstPicture")));
    await page.close();
  }
  const first = [/^(?!split|chunk)/, /^main.*wasm/, /woff2$/, /(html|js)$/].map(size);
  printTable(["First load, gzipped, KB", "Of which wasm", "Fonts", "Page and script", "First picture, ms"], [[...first, median(times)]]);
  const parts = ["extras", "labs", "course", "programs", "tools"];
  printTable([...parts.map((part) => `\`${part}\`, KB`), "Shared between them"], [[...parts.map((part) => size(new RegExp(`^split_${part}`))), size(/^chunk/)]]);
}

/** @param {Bench} bench */
async function memory(bench) {
  const page = await openWhole(bench, HILLS);
  const rows = [];
  for (const trials of [1e7, 1e8, 1e9, 2 ** 32 + 5]) {
    await timeToOpen(page, `f=1&on=0,1&g=uniform(0,1)&seed=1&trials=${trials}`);
    const { bytes, accepted } = await page.evaluate("({ bytes: meters.memory.buffer.byteLength, accepted: rejectionLab.report().accepted })");
    rows.push([trials.toLocaleString("en"), bytes / 2 ** 20, accepted.toLocaleString("en")]);
  }
  printTable(["Trials, all accepted", "Wasm memory, MB", "Counted"], rows);
  await page.close();
}

const sections = { throughput, analysis, data, dragging, playing, marking, loading, memory };
const [site, browser] = await Promise.all([serve("dist"), launchChromium()]);
console.log(`${cpus().length} cores of ${cpus()[0].model}, Chromium ${browser.version()}\n`);
for (const [name, section] of Object.entries(sections)) {
  if (process.argv.length < 3 || process.argv.includes(name)) await section({ browser, address: site.address });
}
await browser.close();
site.close();
