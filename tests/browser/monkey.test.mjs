import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { labTest } from "./lab.mjs";

/** Runs in the page: makes `count` seeded moves, and gives the first fault that it sees. */
async function wander([seed, count]) {
  let state = seed;
  const random = () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
  const pick = (items) => items[Math.floor(random() * items.length)];
  const all = (selector) => [...document.querySelectorAll(selector)];
  const enter = (field, value, name) => field && ((field.value = value), field.dispatchEvent(new Event(name, { bubbles: true })));
  const texts = ["exp(-x^2/2)", "x^(a-1)(1-x)^(b-1)", "1/(1+x^2+y^2)^2", "[3,0,1]", "1e300", "-1e-300", "0", "inf", "0,5", "7", "sin(1/x)^2", "if(x<1,x,2-x)", "2^64"];
  const moves = [
    () => pick(all("main button:not(.handle), .tab, .theme, .catalogue button"))?.click(),
    // In a dialog, and on the pages that take the place of the lab. Downloads and full screen need a person.
    () => pick(all("header .actions button:not(.present), .assignment-bar button"))?.click(),
    () => pick(all("dialog[open] :is(button, input[type=checkbox])").filter((button) => !/CSV|JSON|PNG|SVG|file|SCORM|Copy|lecture/.test(button.textContent)))?.click(),
    () => {
      const field = pick(all(":is(dialog[open], .page-sheet, .brief, .lesson, .trace) :is(textarea, input[type=text]):not([readonly])"));
      enter(field, pick([...texts, "a:1..3", "best", location.href]), "input");
      field?.form?.requestSubmit();
    },
    () => {
      const menu = pick(all("dialog[open] select"));
      enter(menu, pick([...(menu?.options ?? [])])?.value, "change");
    },
    () => pick(all(".transport button, .verdict button, main input[type=checkbox]"))?.click(),
    () => {
      const [field, text] = [pick(all(".section textarea, .section input[type=text]")), pick(texts)];
      enter(field, random() < 0.5 ? text : text.slice(0, random() * text.length), "input");
    },
    () => {
      const slider = pick(all("main input[type=range]"));
      enter(slider, pick([0, 1, random()]) * slider?.max, "input");
    },
    () => {
      const menu = pick(all("main select"));
      enter(menu, pick([...(menu?.options ?? [])])?.value, "change");
    },
    () => pick(all(".handle"))?.dispatchEvent(new KeyboardEvent("keydown", { key: pick(["ArrowUp", "ArrowDown", "ArrowLeft", "ArrowRight", "Delete"]), shiftKey: true, bubbles: true, cancelable: true })),
    () => (document.querySelector(".page").style.cssText = pick(["", "", "", "width:0;height:0;min-height:0", "display:none"])),
    () => {
      Object.defineProperty(document, "hidden", { value: random() < 0.3, configurable: true });
      document.dispatchEvent(new Event("visibilitychange"));
    },
  ];
  for (let move = 0; move < count; move++) {
    pick(moves)();
    // Flat-out play would pile up trials that every later move has to replay.
    if (window.rejectionLab.report().trials > 300_000) await window.rejectionLab.open(window.rejectionLab.link().replace(/trials=\d+/, "trials=900"));
    await new Promise(move % 4 === 0 ? requestAnimationFrame : queueMicrotask);
    const shown = all("main, dialog[open] :is(p, table)").map((part) => part.textContent).join() + all("canvas").map((canvas) => canvas.ariaLabel);
    if (/NaN/.test(shown) || document.querySelector("#crashed").open) return `${window.rejectionLab.link()}: ${shown}`;
  }
  document.querySelector(".page").style.cssText = "";
  all("dialog").forEach((dialog) => dialog.close());
  return "";
}

labTest("three thousand random moves bring no panic, no NaN, no leak and no stale picture", async (lab) => {
  await lab.page.addInitScript(() => {
    const instantiate = WebAssembly.instantiateStreaming;
    WebAssembly.instantiateStreaming = async (...parts) => {
      const made = await instantiate(...parts);
      window.wasmMemory ??= made.instance.exports.memory;
      return made;
    };
  });
  await lab.visit("seed=1");
  const { given, handIns } = JSON.parse(readFileSync(new URL("../released/homework-1.json", import.meta.url), "utf8"));
  const lecture = await lab.page.evaluate(() => window.rejectionLab.pack(["lesson=proof&step=2", "lab=inversion", "ball=3"]));
  const labs = ["rejection", "inversion", "transformation", "composition", "generators"].map((name) => `lab=${name}`);
  const starts = [...labs, "trace=1", `${given}&student=first&question=1`, handIns[0].link, `${given}&page=marking`, lecture];
  for (let round = 1; round <= 30; round++) {
    await lab.open(`${starts[round % starts.length]}&seed=${round}&trials=300`);
    assert.equal(await lab.page.evaluate(wander, [round, 100]), "");
    await lab.page.evaluate(() => ["Pause", "Stop"].forEach((name) => [...document.querySelectorAll("button")].find((button) => button.textContent === name)?.click()));
    await lab.page.evaluate(() => document.activeElement.blur());
    const { link, status, message } = await lab.report();
    assert.equal((await lab.page.locator("main .verdict .words").first().textContent()).replace(/\s+/g, " "), message.replace(/\s+/g, " "), link);
    const [report, samples] = [await lab.report(), await lab.samples()];
    const reopened = await lab.open(report.link);
    assert.deepEqual([reopened.status, reopened.accepted, await lab.samples()], [status, report.accepted, samples], link);
  }
  assert.ok((await lab.page.evaluate(() => window.wasmMemory.buffer.byteLength)) < 64 * 2 ** 20);
  assert.ok((await lab.page.evaluate(() => document.querySelectorAll("*").length)) < 3000);
});

labTest("after a change, the picture is the one that its link gives", async (lab) => {
  await lab.visit("seed=1&trials=800");
  for (const change of [() => lab.type("M", "3"), () => lab.drag(lab.button("Top of the envelope"), 30, -40), () => lab.choose("Examples", "A ring"), () => lab.button("Composition").click()]) {
    await change();
    await lab.frames();
    const picture = await lab.stagePixels();
    await lab.visit(await lab.link());
    await lab.page.evaluate(() => document.fonts.ready);
    await lab.frames();
    assert.ok((await lab.stagePixels()) === picture, await lab.link());
  }
});
