import assert from "node:assert/strict";
import { HILLS, labTest } from "./lab.mjs";

labTest("keys and a clicker work the lab, but not from inside a field", async (lab) => {
  await lab.visit(`${HILLS}&M=5.6&trials=10`);
  await lab.page.keyboard.press("PageDown");
  await lab.until((report) => report.trials === 11);
  await lab.page.keyboard.press("PageUp");
  await lab.page.keyboard.press("ArrowUp");
  const raised = await lab.report();
  assert.ok(raised.trials === 10 && raised.log_M > Math.log(5.6));
  await lab.field("Target formula").press("r");
  await lab.field("Target formula").press("Backspace");
  assert.deepEqual(await lab.report(), raised);
  await lab.field("Target formula").blur();
  await lab.page.keyboard.press("r");
  assert.equal((await lab.report()).trials, 0);
  await lab.page.keyboard.press("Space");
  await lab.until((report) => report.trials > 0);
  await lab.page.keyboard.press("?");
  await lab.page.getByRole("dialog", { name: "Help and keys" }).waitFor();
});

for (const [width, height] of [[1024, 768], [1920, 1080]]) {
  labTest(`presenting at ${width}×${height} enlarges the type and fits the screen`, async (lab) => {
    await lab.visit(`${HILLS}&M=2.8&trials=2000`);
    await lab.button("Present").click();
    await lab.frames();
    const [size, spill] = await lab.page.evaluate(() => [parseFloat(getComputedStyle(document.body).fontSize), document.documentElement.scrollHeight - innerHeight]);
    assert.ok(size > height / 44 && spill <= 0, `${size}px, ${spill}`);
    assert.ok(await lab.slider("M slider").isVisible());
    await lab.button("Exit").click();
    await lab.button("Present").waitFor();
  }, { viewport: { width, height } });
}

labTest("Pin keeps a ghost, which travels in the link", async (lab) => {
  await lab.visit(`${HILLS}&M=5.6`);
  await lab.button("Pin").click();
  await lab.choose("Proposal", "Cauchy");
  await lab.open(await lab.link());
  await lab.button("Share").click();
  await lab.button("Download").click();
  assert.match(String(await lab.download("Stage and histogram as SVG")), /pinned: 41\.4%/);
});

labTest("Back and Forward undo and redo whole changes", async (lab) => {
  await lab.visit(`${HILLS}&M=5.6&trials=100`);
  const links = [await lab.link()];
  for (const change of [() => lab.drag(lab.button("Top of the envelope"), 40, 60), () => lab.drag(lab.slider("sd slider"), 40, 0), () => lab.type("M", "12.5")]) {
    await change();
    links.push(await lab.link());
  }
  await lab.page.waitForURL(/M=12\.5/);
  for (const [move, place] of [["goBack", 2], ["goBack", 1], ["goBack", 0], ["goForward", 1]]) {
    await lab.page[move]();
    await lab.frames();
    assert.equal(await lab.link(), links[place]);
  }
});
