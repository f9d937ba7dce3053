import assert from "node:assert/strict";
import axe from "axe-core";
import { DESKTOP, HILLS, labTest, PHONE } from "./lab.mjs";

const SCREENS = [
  `${HILLS}&M=5.6`,
  `${HILLS}&M=2.8&embed=1&title=Two%20hills`,
  "f=epx(x)",
  "f=[1,4,9,5]&g=uniform(1,4)",
  "f=x^2+y^2<=1&on=-1,1;-1,1",
  "f=exp(-x^2/2)&g=adaptive",
  "f=(2+x)^y1*(1-x)^(y2+y3)*x^y4&on=0,1&prior=uniform(0,1)",
  "ball=5",
  `${HILLS}&M=5.6&present=1`,
  `${HILLS}&M=5.6&mistake=no-g&u=0.3,0.8,x:1,0.5`,
  "f=&g=simple",
  "lab=inversion",
  "lab=transformation",
  "lab=composition",
  "lab=generators",
  "lesson=first-dart&step=2",
  `${HILLS}&M=9&goal=0.45`,
];

async function violations(lab) {
  await lab.page.evaluate(axe.source);
  const { violations } = await lab.page.evaluate(() => window.axe.run({ iframes: false, rules: { "target-size": { enabled: true } } }));
  return violations.map(({ id, nodes }) => `${id}: ${nodes.map((node) => node.target).join(", ")}`);
}

for (const colorScheme of ["light", "dark"]) {
  for (const [device, options] of Object.entries({ desktop: DESKTOP, phone: PHONE })) {
    labTest(`axe finds nothing in the ${colorScheme} theme on a ${device}`, async (lab) => {
      await lab.visit(HILLS);
      for (const link of SCREENS) {
        await lab.open(`${link}&trials=500`);
        assert.deepEqual(await violations(lab), [], link);
        assert.equal(await lab.page.evaluate(() => document.documentElement.scrollWidth), options.viewport.width, link);
      }
      await lab.open(`${HILLS}&trials=500`);
      await lab.button("More checks").click();
      await lab.button("Show the stage figure as a table").click();
      await lab.frames();
      assert.deepEqual(await violations(lab), []);
      await lab.button("Share").click();
      for (const tab of ["Link", "Embed", "Lecture", "Challenge", "Download", "Code"]) {
        await lab.button(tab).click();
        assert.deepEqual(await violations(lab), [], tab);
      }
    }, { ...options, colorScheme });
  }
}

labTest("on a small phone the verdict, the stage and the M slider share the first screen", async (lab) => {
  for (const link of [`${HILLS}&M=2.8`, "f=1/(1+x^2)&g=normal(0,1)", ""]) {
    await lab.visit(link);
    for (const part of [lab.page.locator(".verdict"), lab.page.locator("[data-figure=stage]"), lab.slider("M slider")]) {
      const box = await part.boundingBox();
      assert.ok(box.height >= 44 && box.y + box.height <= PHONE.viewport.height, JSON.stringify(box));
    }
  }
}, PHONE);

labTest("the keyboard alone reaches and works everything that a drag does", async (lab) => {
  await lab.visit(`${HILLS}&M=5.6`);
  const presses = { "Top of the envelope": ["ArrowRight", "ArrowDown"], "Shoulder of the envelope": ["ArrowLeft"], "M slider": ["ArrowRight"], "mean slider": ["ArrowLeft"], "+1,000": ["Enter"] };
  for (let stop = 0; stop < 60 && Object.keys(presses).length > 0; stop++) {
    await lab.page.keyboard.press("Tab");
    const [name, outline] = await lab.page.evaluate(() => [document.activeElement.ariaLabel ?? document.activeElement.textContent, getComputedStyle(document.activeElement).outlineStyle]);
    assert.notEqual(outline, "none", name);
    for (const key of presses[name] ?? []) {
      const before = await lab.link();
      await lab.page.keyboard.press(key);
      assert.notEqual(await lab.link(), before, `${key} on ${name}`);
    }
    delete presses[name];
  }
  assert.deepEqual(presses, {});
});

labTest("figures have descriptions and tables that follow the data", async (lab) => {
  await lab.visit("f=6x(1-x)&on=0,1&g=uniform(0,1)&trials=1000");
  const { accepted } = await lab.report();
  await lab.page.getByRole("img", { name: new RegExp(`Of 1,000 darts, ${accepted} fell`) }).waitFor();
  await lab.button("Show the waits figure as a table").click();
  await lab.frames();
  const counts = await lab.page.locator("[data-figure=waits] td:nth-of-type(1)").allTextContents();
  assert.equal(counts.reduce((sum, count) => sum + Number(count), 0), accepted);
});

labTest("verdicts and steps are announced, and play is not", async (lab) => {
  await lab.visit(`${HILLS}&M=5.6`);
  const status = lab.page.locator("main > [role=status]");
  await lab.type("M", "2");
  await status.filter({ hasText: "M is too small" }).waitFor({ state: "attached" });
  await lab.button("Step").click();
  await status.filter({ hasText: "Trial 1:" }).waitFor({ state: "attached" });
  await lab.button("Play").click();
  await lab.until((report) => report.trials > 30);
  assert.match(await status.textContent(), /^Trial 1:/);
});

labTest("with reduced motion, the opening page does not play by itself", async (lab) => {
  await lab.visit();
  assert.ok(await lab.button("Play").isVisible());
}, { ...DESKTOP, reducedMotion: "reduce" });
