import assert from "node:assert/strict";
import { HILLS, labTest } from "./lab.mjs";

const HALL = { viewport: { width: 1024, height: 768 } };
const LABS = [HILLS, "f=[1,4,9,5]", "f=x^2+y^2<=1&on=-1,1;-1,1", "ball=5", "f=(2+x)^69 (1-x)^20 x^11&on=0,1&prior=uniform(0,1)", "f=exp(-x^2/2)&g=adaptive", "lab=inversion", "lab=transformation&recipe=multivariate-normal", "lab=composition", "lab=generators", "lesson=waiting&step=2"];

async function press(lab, key) {
  await lab.page.keyboard.press(key);
  await lab.frames();
}

labTest("the shipped lecture is given by Page Down alone", async (lab) => {
  await lab.visit("seed=1");
  await lab.button("Lessons").click();
  await lab.button("Open the ready lecture").click();
  await lab.button("Present").click();
  const titles = new Set();
  for (let scene = 1; scene <= 15; scene++) {
    titles.add(await lab.text(".heading h2"));
    for (const [trials, isDecided] of [[0, false], [0, false], [1, true]]) {
      await press(lab, "PageDown");
      const report = await lab.report();
      assert.deepEqual([report.scene, report.trials, /accept|reject/.test(await lab.text(".narration"))], [scene, trials, isDecided]);
    }
    await press(lab, "PageDown");
    await lab.until((report) => report.trials > 3);
    await press(lab, "PageDown");
  }
  assert.deepEqual([titles.size, await lab.page.evaluate(() => document.fullscreenElement !== null)], [15, true]);
}, HALL);

labTest("a beat waits for the room, and Page Up goes back, wherever the focus is", async (lab) => {
  await lab.visit(`${HILLS}&M=5.6&present=1`);
  await lab.slider("M slider").focus();
  await press(lab, "PageDown");
  await press(lab, "PageDown");
  await lab.page.waitForTimeout(2000);
  assert.match(await lab.text(".narration"), /that share of the way up/);
  await press(lab, "PageUp");
  assert.match(await lab.text(".narration"), /from g\.$/);
  assert.match(await lab.link(), /M=5\.6&seed=7&present=1/);
}, HALL);

for (const viewport of [HALL.viewport, { width: 1920, height: 1080 }]) {
  labTest(`at ${viewport.width}×${viewport.height} every lab names its problem and gives the stage 60% of the height`, async (lab) => {
    await lab.visit(HILLS);
    for (const link of LABS) {
      await lab.open(`${link}&present=1&trials=500`);
      const [share, spill] = await lab.page.evaluate(() => [
        document.querySelector("[data-figure=stage]").clientHeight / innerHeight,
        [...document.querySelectorAll("html, .evidence, .choices")].map((box) => box.scrollWidth - box.clientWidth + box.scrollHeight - box.clientHeight),
      ]);
      assert.ok(share >= 0.6 && (await lab.text(".caption")).length > 4, `${link}: ${share}`);
      assert.deepEqual(spill, [0, 0, 0], link);
    }
  }, { viewport });
}

labTest("examples and the proposal are changed without leaving full screen, and one key leaves the picture alone", async (lab) => {
  await lab.visit(`${HILLS}&trials=300`);
  await lab.button("Present").click();
  await press(lab, "c");
  await lab.choose("Examples", "Gamma from an exponential");
  await lab.choose("Proposal", "Cauchy");
  await lab.slider("value of α slider").press("ArrowRight");
  assert.match(await lab.text(".caption"), /g is cauchy/);
  await press(lab, "v");
  const width = await lab.page.locator("[data-figure=stage]").evaluate((stage) => stage.clientWidth / innerWidth);
  assert.ok(width > 0.95 && !(await lab.page.locator(".verdict").isVisible()) && (await lab.page.evaluate(() => document.fullscreenElement !== null)));
}, HALL);

labTest("a lesson keeps its question in the hall, and a press reveals its answer", async (lab) => {
  await lab.visit(HILLS);
  await lab.page.evaluate(() => localStorage.setItem("rejection-lab.progress", "1;waiting:2"));
  await lab.visit("lesson=waiting&step=2&present=1");
  assert.match(await lab.text(".lesson"), /how many trials(?![^]*The answer)/);
  assert.doesNotMatch(await lab.text(".lab"), /Expect|theory \d/);
  await press(lab, "PageDown");
  assert.match(await lab.text(".lesson"), /how many trials[^]*The answer/);
  for (let count = 0; count < 5; count++) await press(lab, "PageDown");
  assert.equal((await lab.report()).step, 3);
  assert.doesNotMatch(await lab.text(".lesson"), /The answer/);
}, HALL);

labTest("scenes from any lab are collected, reordered, renamed and removed, and come back from the link and the file", async (lab) => {
  await lab.visit("seed=1");
  for (const link of [`${HILLS}&M=7&trials=50`, "ball=3", "lab=inversion&recipe=cauchy"]) {
    await lab.open(link);
    await lab.button("Share").click();
    await lab.button("Lecture").click();
    await lab.button("Add to lecture").click();
    await lab.page.keyboard.press("Escape");
  }
  await lab.visit("seed=1");
  await lab.button("Share").click();
  await lab.button("Lecture").click();
  await lab.field("Title of scene 1").fill("<b>Hills</b> & more");
  await lab.button("Move up scene 3").click();
  await lab.button("Remove scene 3").click();
  const [address, buffer] = [await lab.field("Lecture link").inputValue(), await lab.download("Save as a file")];
  await lab.page.locator("#share input[type=file]").setInputFiles({ name: "lecture.txt", mimeType: "text/plain", buffer });
  assert.equal(await lab.field("Title of scene 3").inputValue(), "<b>Hills</b> & more");
  await lab.visit(`${address.split("#")[1]}&embed=1`);
  const first = await lab.report();
  assert.deepEqual([first.scene, first.trials, first.log_M, await lab.text(".heading h2")], [1, 50, Math.log(7), "<b>Hills</b> & more"]);
  await lab.button("Next scene").click();
  // An embed fetches the other lab only now.
  const second = await lab.until((report) => report.scene !== 1);
  assert.deepEqual([second.scene, second.recipe, await lab.page.locator("header").count()], [2, "cauchy", 0]);
});

labTest("a script packs links into a list", async (lab) => {
  await lab.visit("seed=1");
  const packed = await lab.page.evaluate((links) => window.rejectionLab.pack(links), LABS);
  const report = await lab.open(`${packed}&scene=4`);
  assert.deepEqual([packed.length < 2000, report.scene, report.dimension], [true, 4, 5]);
  await assert.rejects(lab.page.evaluate(() => window.rejectionLab.pack([])), /array of 1 to 200/);
});

labTest("a lesson's step in a list leads on through the list, and its answer names the right choice", async (lab) => {
  await lab.visit(HILLS);
  const list = await lab.page.evaluate((links) => window.rejectionLab.pack(links), ["lesson=algorithm&step=2", `${HILLS}&M=2&title=Too low`]);
  await lab.open(`${list}&present=1`);
  await press(lab, "PageDown");
  assert.match(await lab.text(".solution"), /The answer.*from −1 to 2/s);
  await lab.button("Next scene").first().click();
  await lab.frames();
  assert.deepEqual([(await lab.report()).scene, await lab.text(".heading h2")], [2, "Too low"]);
  await lab.type("M", "6");
  assert.equal(await lab.text(".heading h2"), "Changed from “Too low”");
}, HALL);

labTest("a detour to another lab keeps the lecture's place", async (lab) => {
  await lab.visit(HILLS);
  const list = await lab.page.evaluate((links) => window.rejectionLab.pack(links), [`${HILLS}&title=One`, `${HILLS}&M=2&title=Two`, "ball=3&title=Three"]);
  await lab.open(`${list}&scene=2`);
  await lab.button("Inversion").click();
  await lab.until((report) => report.lab === "inversion");
  assert.match(await lab.text(".pager"), /2 \/ 3/);
  assert.doesNotMatch(await lab.text(".heading"), /Two/);
  await lab.button("Rejection").click();
  assert.equal((await lab.until((report) => report.lab === "rejection")).status, "M-too-small");
  assert.equal(await lab.text(".heading h2"), "Two");
  await lab.button("Generators").click();
  await lab.until((report) => report.lab === "generators");
  await lab.button("Next scene").first().click();
  await lab.until((report) => report.scene === 3);
  assert.equal(await lab.text(".heading h2"), "Three");
});
