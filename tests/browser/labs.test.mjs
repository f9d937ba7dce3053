import assert from "node:assert/strict";
import { HILLS, labTest, PHONE } from "./lab.mjs";

labTest("a generator steps with its arithmetic shown, and its cube turns", async (lab) => {
  await lab.visit(HILLS);
  await lab.button("Generators").click();
  await lab.choose("Preset", "The C library’s classic");
  assert.deepEqual((await lab.samples()).slice(0, 3).map((u) => u * 2 ** 32), [1103527590, 2524885223, 662824084]);
  await lab.button("Reset").click();
  await lab.button("Step").click();
  await lab.page.locator(".narration", { hasText: "1103515245 × 1 + 12345 = 1103527590, mod 2³² = 1103527590, so U = 0.2569" }).waitFor();
  await lab.type("value of c", "2");
  assert.match(await lab.text(".group-g"), /no: c and m are coprime/);
  await lab.drag(lab.button("Turn the cube"), -50, 0);
  assert.match(await lab.link(), /turn=45,20/);
});

labTest("u can be dragged to the cdf, and a typed density is inverted", async (lab) => {
  await lab.visit("lab=inversion&recipe=exponential&at=0.5&seed=1&trials=100");
  assert.match(await lab.text(".narration"), /U = 0\.5 → X = 0\.693/);
  await lab.drag(lab.button("The uniform u"), 0, -80);
  const [u, x] = (await lab.text(".narration")).match(/\d\.\d+/g).map(Number);
  assert.ok(u > 0.7 && Math.abs(x + Math.log(1 - u)) < 0.01);
  const exponentials = await lab.samples();
  await lab.choose("Recipe", "Any density");
  await lab.field("Target formula").fill("exp(-x), x>0");
  assert.ok((await lab.samples()).every((value, place) => Math.abs(value - exponentials[place]) < 1e-7));
});

labTest("every transformation tells a draw with its real numbers", async (lab) => {
  await lab.visit("lab=transformation&seed=1&trials=201");
  for (const label of await lab.page.getByRole("combobox", { name: "Recipe" }).locator("option").allTextContents()) {
    await lab.choose("Recipe", label);
    await lab.frames();
    assert.match(await lab.text(".narration"), /^Draw 201: U = 0\.\d+.*(X = |reject)/, label);
  }
  await lab.choose("Recipe", "Poisson, by counting arrivals");
  await lab.type("value of mean", "1e9");
  assert.match(await lab.text(".verdict"), /at most 10,000/);
});

labTest("a mixture's components and weights can be edited", async (lab) => {
  await lab.visit("lab=composition&mix=0.5*normal(-5,1)+0.5*normal(5,1)&seed=1&trials=20000");
  await lab.type("component 1 weight", "1.5");
  assert.ok(Math.abs((await lab.report()).mean + 2.5) < 0.1);
  await lab.button("Add a component").click();
  await lab.choose("Component 3", "3. Laplace");
  await lab.button("Remove").first().click();
  assert.match(await lab.link(), /mix=0.5\*normal\(5,1\)\+0.2\*laplace\([^)]*\)&/);
  await lab.choose("Recipe", "Symmetric stable");
  await lab.page.locator("[data-figure=tails]").waitFor();
});

labTest("each lab works on a phone, and exports its own columns", async (lab) => {
  await lab.visit(HILLS);
  for (const [name, heading] of [["Inversion", "sample,x,trials"], ["Transformation", "sample,x,trials"], ["Composition", "sample,x,trials"], ["Generators", "sample,u,trials"]]) {
    await lab.button(name).tap();
    await lab.button("+1,000").tap();
    const report = await lab.report();
    assert.deepEqual([report.lab, report.accepted], [name.toLowerCase(), 1600]);
    await lab.button("Share").tap();
    await lab.button("Download").tap();
    const rows = String(await lab.download("Samples as CSV")).trim().split("\n");
    assert.deepEqual([rows[0], rows.slice(1).map((row) => Number(row.split(",")[1]))], [heading, await lab.samples()]);
    await lab.button("Close").tap();
  }
}, PHONE);
