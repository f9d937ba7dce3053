// The programs themselves are run, in every style, by the native tests.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { labTest } from "./lab.mjs";

const RUNNERS = { R: ["Rscript", "print(samples)"], Python: [process.env.PYTHON ?? "python3", "print(samples.tolist())"] };

labTest("the loop that Share gives runs, and what it prints passes the check", async (lab) => {
  await lab.visit("seed=1");
  for (const link of ["f=exp(-x^2/2)&g=exp(-abs(x))", "lab=transformation&recipe=poisson"]) {
    await lab.open(`${link}&seed=5`);
    await lab.button("Share").click();
    await lab.button("Code").click();
    await lab.button("Plain loop").click();
    for (const [language, [command, print]] of Object.entries(RUNNERS)) {
      await lab.button(language).click();
      const code = await lab.field("Code").inputValue();
      assert.match(code, /for \(?i in/);
      const output = execFileSync(command, ["-"], { input: `${code.replace(/^print\(summary.*/m, "")}\n${print}`, encoding: "utf8" });
      const { count, diagnosis } = await lab.page.evaluate((text) => window.rejectionLab.check(text), output);
      assert.deepEqual([count, diagnosis], [5000, "fits"], code);
    }
    await lab.page.keyboard.press("Escape");
  }
});
