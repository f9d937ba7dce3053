// The page object. Every test gets a fresh page, and fails on any console error or outside request.
import assert from "node:assert/strict";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";
import { launchChromium } from "../../scripts/lib/browsers.mjs";
import { serve } from "../../scripts/lib/static-server.mjs";

export const DIST = fileURLToPath(new URL("../../dist", import.meta.url));
export const DESKTOP = { viewport: { width: 1280, height: 720 } };
export const PHONE = { viewport: { width: 360, height: 640 }, deviceScaleFactor: 2, hasTouch: true, isMobile: true };
export const HILLS = "f=exp(-2(x+1)^2)+0.6exp(-(x-1.5)^2)&g=normal(0,1.6)&seed=7";

// A sub-folder, since that is where most hosts will put it.
export const site = await serve(DIST, { prefix: "/course/week-3/" });
const browser = await launchChromium();
after(async () => {
  await browser.close();
  site.close();
});

/** An empty folder on an origin of its own, which lasts as long as the file's tests. `options` let a page reach it. */
export async function servedFolder() {
  const folder = mkdtempSync(join(tmpdir(), "rejection-lab-"));
  const { address, close } = await serve(folder);
  after(() => {
    close();
    rmSync(folder, { recursive: true });
  });
  return { folder, address, options: { ...DESKTOP, origins: [address] } };
}

export class Lab {
  /** `frame` is the page itself, or an iframe in it. */
  constructor(page, frame = page) {
    this.page = page;
    this.frame = frame;
  }

  /** Unless told otherwise, it also waits for the parts that a page fetches unasked. The Share dialog is in the last. */
  async ready({ isWhole = true } = {}) {
    await this.frame.waitForFunction(() => window.rejectionLab);
    if (isWhole) await this.frame.waitForFunction(() => document.querySelector("#share") || /(^|&)embed=1/.test(window.rejectionLab.link()));
    await this.frames();
    return this;
  }

  async visit(link = "", address = site.address) {
    await this.page.goto("about:blank");
    await this.page.goto(`${address}${link && "#"}${link}`);
    return this.ready();
  }

  async open(link) {
    const report = await this.frame.evaluate((text) => window.rejectionLab.open(text), link);
    await this.frames();
    return report;
  }

  frames() {
    return this.frame.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
  }

  report() {
    return this.frame.evaluate(() => window.rejectionLab.report());
  }

  samples() {
    return this.frame.evaluate(() => Array.from(window.rejectionLab.samples()));
  }

  link() {
    return this.frame.evaluate(() => window.rejectionLab.link());
  }

  /** Waits until `condition`, which runs in the page, holds of the report. */
  async until(condition) {
    await this.frame.waitForFunction(`(${condition})(window.rejectionLab.report())`);
    await this.frames();
    return this.report();
  }

  button(name) {
    return this.frame.getByRole("button", { name, exact: true });
  }

  field(name) {
    return this.frame.getByRole("textbox", { name, exact: true });
  }

  slider(name) {
    return this.frame.getByRole("slider", { name, exact: true });
  }

  choose(menu, label) {
    return this.frame.getByRole("combobox", { name: menu, exact: true }).selectOption({ label });
  }

  text(selector) {
    return this.frame.locator(selector).first().innerText();
  }

  async type(name, text) {
    await this.field(name).fill("");
    await this.field(name).pressSequentially(text);
    await this.frames();
  }

  async centre(locator) {
    const box = await locator.boundingBox();
    return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
  }

  async drag(locator, across, down, whileHeld = async () => {}) {
    const { x, y } = await this.centre(locator);
    await this.page.mouse.move(x, y);
    await this.page.mouse.down();
    await this.page.mouse.move(x + across, y + down, { steps: 8 });
    await this.frames();
    await whileHeld();
    await this.page.mouse.up();
    await this.frames();
  }

  stagePixels() {
    return this.frame.locator("[data-figure=stage] canvas").evaluate((canvas) => canvas.toDataURL());
  }

  async download(name) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.button(name).click()]);
    return Buffer.concat(await (await download.createReadStream()).toArray());
  }
}

export function labTest(name, body, { origins = [], ...options } = DESKTOP) {
  test(name, { timeout: 600_000 }, async () => {
    const context = await browser.newContext({ ...DESKTOP, ...options });
    const page = await context.newPage();
    const faults = [];
    const allowed = [new URL(site.address).origin, ...origins, "data:", "blob:", "file:", "about:"];
    page.setDefaultTimeout(20_000);
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("pageerror", (error) => faults.push(String(error)));
    page.on("request", (request) => allowed.some((start) => request.url().startsWith(start)) || faults.push(`a request to ${request.url()}`));
    try {
      await body(new Lab(page), faults);
    } finally {
      await context.close();
      assert.deepEqual(faults, []);
    }
  });
}
