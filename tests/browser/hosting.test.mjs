import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import puppeteer from "puppeteer-core";
import { findBrowser } from "../../scripts/lib/browsers.mjs";
import { DIST, HILLS, Lab, labTest, servedFolder, site } from "./lab.mjs";

const host = await servedFolder();
const { folder, options: WITH_HOST } = host;

/** Opens a course page on another origin, and gives a lab for each of its frames. */
async function coursePage(lab, frames) {
  const listener = "<script>heights = []; addEventListener('message', (e) => e.data.subject === 'lti.frameResize' && heights.push(e.data.height))</script>";
  writeFileSync(join(folder, "course.html"), `<!doctype html><link rel=icon href="data:,">${listener}<input autofocus><br>${frames.join("<br>")}`);
  await lab.page.goto(`${host.address}course.html`);
  const elements = await lab.page.locator("iframe").elementHandles();
  const labs = await Promise.all(elements.map(async (element) => new Lab(lab.page, await element.contentFrame())));
  for (const { frame } of labs) await frame.waitForFunction(() => window.rejectionLab, null, { polling: 50 });
  return labs;
}

const iframe = (link, more = 'width="800" height="600"', page = "") => `<iframe ${more} src="${site.address}${page}#${HILLS}&embed=1&${link}"></iframe>`;

labTest("an embed reports its height, and leaves the host's focus, scroll and history alone", async (lab) => {
  const [embed] = await coursePage(lab, [iframe("M=5.6&trials=300&controls=M&show=stage,waits")]);
  await lab.page.waitForFunction(() => window.heights.length > 0);
  assert.deepEqual(await lab.page.evaluate(() => [document.activeElement.tagName, scrollY]), ["INPUT", 0]);
  const steps = await lab.page.evaluate(() => history.length);
  await embed.drag(embed.button("Top of the envelope"), 40, 120);
  const report = await embed.report();
  assert.deepEqual([report.status, report.proposal.params, await lab.page.evaluate(() => history.length)], ["M-too-small", [0, 1.6], steps]);
  assert.deepEqual(await embed.frame.locator("[data-figure]").evaluateAll((all) => all.map((figure) => figure.dataset.figure)), ["stage", "waits"]);
  assert.equal(await embed.frame.locator("header, .transport, .group-f, .group-g").count(), 0);
  assert.doesNotMatch(await embed.frame.getByRole("link", { name: /Open in/ }).getAttribute("href"), /embed|controls/);
}, WITH_HOST);

labTest("an embed is whole at every size from 320×400", async (lab) => {
  const sizes = [[320, 400], [480, 420], [680, 640], [760, 400], [800, 640], [1200, 640]];
  const embeds = await coursePage(lab, sizes.map(([width, height]) => iframe("M=2.8&trials=300", `width=${width} height=${height}`)));
  for (const [place, { frame }] of embeds.entries()) {
    const spill = await frame.evaluate(() => [document.documentElement.scrollWidth - innerWidth, document.documentElement.scrollHeight - innerHeight]);
    assert.deepEqual(spill, [0, 0], String(sizes[place]));
  }
}, WITH_HOST);

labTest("what does not fit is behind a tab, f and g are named, and a challenge has its controls", async (lab) => {
  const sizes = [[320, 400], [360, 500], [700, 500]];
  const embeds = await coursePage(lab, sizes.map(([width, height]) => iframe("M=2.8&trials=300&title=Hills", `width=${width} height=${height}`)));
  for (const embed of embeds) {
    const seen = new Set();
    for (const tab of await embed.frame.locator(".frame-tabs button").all()) {
      await tab.click();
      await embed.frames();
      assert.match(await embed.text(".caption"), /g is normal\(0, 1\.6\)/);
      assert.equal(await embed.frame.evaluate(() => document.documentElement.scrollHeight - innerHeight), 0, await tab.innerText());
      for (const part of ["[data-figure=stage]", "[data-figure=waits]", "[data-figure=ratio]", ".fit", ".group-f", ".group-g", ".group-M", ".transport"]) {
        if (await embed.frame.locator(part).isVisible()) seen.add(part);
      }
    }
    assert.equal(seen.size, 8, [...seen].join());
    await embed.open("f=6x(1-x)&on=0,1&g=uniform(0,1)&goal=0.6&embed=1&controls=none&show=stage");
    await embed.type("M", "1.5");
    assert.equal((await embed.report()).solved, true);
    await embed.open("f=6x(1-x)&on=0,1&g=uniform(0,1)&goal=0.6&embed=1");
    assert.equal(await embed.frame.locator("select.examples").count(), 0);
  }
}, WITH_HOST);

labTest("in a host that obeys its height, an embed grows and shrinks with its content", async (lab) => {
  const obeying = "<script>addEventListener('message', (e) => e.data.subject === 'lti.frameResize' && (document.querySelector('iframe').height = e.data.height))</script>";
  const [embed] = await coursePage(lab, [obeying + iframe("M=5.6&controls=none&show=stage", "width=640 height=1500")]);
  const settled = async (link) => {
    if (link) await embed.open(`${link}&embed=1`);
    await lab.page.waitForTimeout(1200);
    assert.equal(await embed.frame.evaluate(() => document.documentElement.scrollHeight - innerHeight), 0);
    return embed.frame.evaluate(() => innerHeight);
  };
  const [plain, question, again] = [await settled(), await settled(`${HILLS}&M=5.6&ask=rate&vary=a:1..2&title=A question`), await settled(`${HILLS}&M=5.6&controls=none&show=stage`)];
  assert.ok(plain < 700 && question > plain + 100 && again === plain, String([plain, question, again]));
  const heights = await lab.page.evaluate(() => window.heights);
  assert.ok(heights.length < 9, String(heights));
}, WITH_HOST);

labTest("inside reveal.js a click in the lab does not trap the clicker, and the canvas is sharp", async (lab) => {
  cpSync(fileURLToPath(new URL("../../node_modules/reveal.js/dist", import.meta.url)), join(folder, "reveal"), { recursive: true });
  const slides = `<section>One</section><section>${iframe("M=5.6&trials=300", "width=900 height=560")}</section><section>Three</section>`;
  const deck = `<div class=reveal><div class=slides>${slides}</div></div><script src=reveal/reveal.js></script><script>Reveal.initialize({ transition: "none" })</script>`;
  writeFileSync(join(folder, "deck.html"), `<!doctype html><link rel=icon href="data:,"><link rel=stylesheet href=reveal/reveal.css>${deck}`);
  await lab.page.goto(`${host.address}deck.html`);
  await lab.page.waitForFunction(() => window.Reveal.isReady());
  const embed = new Lab(lab.page, await (await lab.page.locator("iframe").elementHandle()).contentFrame());
  for (const [key, slide] of [["PageDown", 2], ["PageUp", 0]]) {
    await lab.page.evaluate(() => window.Reveal.slide(1));
    await embed.ready();
    await lab.page.mouse.click(960, 400);
    await embed.slider("M slider").focus();
    assert.equal(await lab.page.evaluate(() => document.activeElement.tagName), "IFRAME");
    const link = await embed.link();
    const density = await embed.frame.locator("[data-figure=stage] canvas").evaluate((canvas) => canvas.width / canvas.clientWidth);
    const scale = await lab.page.evaluate(() => window.Reveal.getScale());
    assert.ok(scale > 1.3 && density >= scale, `${density} for ${scale}`);
    await lab.page.keyboard.press(key);
    await lab.page.waitForFunction((wanted) => window.Reveal.getIndices().h === wanted, slide);
    assert.equal(await embed.link(), link);
  }
}, { ...WITH_HOST, viewport: { width: 1920, height: 1080 } });

labTest("of five embeds, only those on screen play", async (lab) => {
  const embeds = await coursePage(lab, Array(5).fill(iframe("play=1")));
  await embeds[0].until((report) => report.trials > 10);
  const resting = (await embeds[4].report()).trials;
  await embeds[0].until((report) => report.trials > 30);
  assert.equal((await embeds[4].report()).trials, resting);
  await lab.page.locator("iframe").last().scrollIntoViewIfNeeded();
  await embeds[4].until(`(report) => report.trials > ${resting + 5}`);
}, WITH_HOST);

labTest("the single file runs in a strict sandbox", async (lab) => {
  const [embed] = await coursePage(lab, [iframe("lesson=first-dart", 'sandbox="allow-scripts" width=1000 height=700', "rejection-lab.html")]);
  await embed.open(HILLS);
  await embed.button("+1,000").click();
  await embed.type("M", "2");
  assert.deepEqual([(await embed.report()).trials, (await embed.report()).status], [1000, "M-too-small"]);
}, WITH_HOST);

labTest("the zip runs where it is unpacked, and its single file runs from the disk with no network", async (lab) => {
  execFileSync("unzip", ["-q", join(DIST, "rejection-lab.zip"), "-d", join(folder, "unpacked")]);
  const served = await (await lab.visit(`${HILLS}&trials=200`, `${host.address}unpacked/`)).samples();
  await lab.page.context().setOffline(true);
  await lab.visit(`${HILLS}&trials=200`, pathToFileURL(join(folder, "unpacked", "rejection-lab.html")).href);
  assert.ok(served.length > 50);
  assert.deepEqual(await lab.samples(), served);
}, WITH_HOST);

labTest("a browser without WebAssembly is told so", async (lab) => {
  await lab.page.addInitScript(() => {
    delete window.WebAssembly;
    addEventListener("error", (event) => event.preventDefault());
    addEventListener("unhandledrejection", (event) => event.preventDefault());
  });
  await lab.page.goto(site.address);
  await lab.page.getByText(/cannot run the lab/).waitFor();
});

labTest("one link gives identical samples in Chromium and Firefox", async (lab) => {
  const links = [HILLS, "f=dbeta(x,5,10)&seed=2", "f=exp(-x^2/2)&g=1/(1+x^2)&seed=3", "lab=transformation&recipe=beta-ratio&seed=4"];
  const run = async (link) => {
    const report = await window.rejectionLab.open(`${link}&trials=20000`);
    return [report, Array.from(window.rejectionLab.samples())];
  };
  await lab.visit(HILLS);
  const firefox = await puppeteer.launch({ browser: "firefox", executablePath: findBrowser("firefox") });
  try {
    const page = await firefox.newPage();
    await page.goto(`${site.address}#${HILLS}`);
    await page.waitForFunction(() => window.rejectionLab);
    for (const link of links) assert.deepEqual(await page.evaluate(run, link), await lab.page.evaluate(run, link), link);
  } finally {
    await firefox.close();
  }
});

labTest("a panic is owned up to, and the same link can be reloaded", async (lab, faults) => {
  await lab.visit(`${HILLS}&M=7&trials=50`);
  await lab.button("Share").click();
  await lab.button("Download").click();
  // The lab takes it for granted that a canvas can be made.
  await lab.page.evaluate(() => { document.createElement = () => { throw new Error("no more elements"); }; });
  await lab.page.getByRole("button", { name: /PNG/ }).first().click();
  await Promise.all([lab.page.waitForEvent("load"), lab.button("Reload this link").click()]);
  await lab.ready();
  assert.match(await lab.link(), /M=7&seed=7&trials=50/);
  assert.match(faults.splice(0).join(), /panicked/);
});
