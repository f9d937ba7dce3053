import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { HILLS, labTest, site } from "./lab.mjs";

const folder = new URL("../cases/", import.meta.url);

for (const file of readdirSync(folder).filter((name) => name.endsWith(".json"))) {
  labTest(`${file} passes through the script interface`, async (lab) => {
    await lab.visit(HILLS);
    for (const { name, link, status, log_M_star, acceptance, cdf, message_matches } of JSON.parse(readFileSync(new URL(file, folder)))) {
      const samples = cdf && acceptance > 1e-3 ? 4000 : 0;
      const report = await lab.open(`${link}&seed=11&n=${samples}`);
      assert.equal(report.status, status, name);
      assert.equal((await lab.text(".verdict .words")).replace(/\s+/g, " "), report.message.replace(/\s+/g, " "), name);
      if (log_M_star !== undefined) assert.ok(Math.abs(report.log_M_star - log_M_star) < 1e-5, name);
      if (acceptance) assert.ok(Math.abs(report.acceptance / acceptance - 1) < (/&on=[^&]*;/.test(link) ? 1e-3 : 1e-4), name);
      if (message_matches) assert.match(report.message, new RegExp(message_matches, "i"), name);
      const drawn = await lab.samples();
      assert.equal(drawn.length, samples, name);
      for (const [x, share] of samples ? cdf : []) {
        assert.ok(Math.abs(drawn.filter((value) => value <= x).length / samples - share) < 1.95 / Math.sqrt(samples), `${name} at ${x}`);
      }
    }
  });
}

labTest("samples and waits agree with the counters, and the link reproduces them", async (lab) => {
  await lab.visit();
  const report = await lab.open(`${HILLS}&n=120000`);
  const [kind, count, trials] = await lab.page.evaluate(() => {
    const { samples, waits } = window.rejectionLab;
    return [samples().constructor.name, samples().length, waits().reduce((sum, wait) => sum + wait)];
  });
  assert.deepEqual([report.accepted, kind, count], [120_000, "Float64Array", 100_000]);
  assert.ok(Math.abs(trials / count - 1 / report.acceptance) < 0.03);
  assert.deepEqual(await lab.open(await lab.link()), report);
});

labTest("a query string works, a plus is a plus, and an unknown key gets a note", async (lab) => {
  await lab.visit("", `${site.address}index.html?f=1+x&on=0,1&g=uniform(0,1)&colour=red`);
  const report = await lab.report();
  assert.ok(Math.abs(report.log_M_star - Math.LN2) < 1e-9);
  assert.match(report.notes.join(), /colour/);
  assert.match(await lab.text(".link-notes"), /colour/);
});

labTest("a bad value is never a silent default", async (lab) => {
  await lab.visit(HILLS);
  for (const bad of ["seed=x", "trials=-1", "n=1.5", "play=2", "lab=other", "theme=blue", "show=all", "controls=z", "with=a", "on=1", "g=", "M=0", "goal=2"]) {
    const report = await lab.open(bad);
    assert.deepEqual([report.status, report.trials, await lab.samples()], ["bad-input", 0, []], bad);
  }
});

labTest("a hopeless run shows progress, can be stopped, and then resolves", async (lab) => {
  await lab.visit(HILLS);
  const pending = lab.open("f=0.5/(1+abs(x-10000))^2&g=cauchy(0,1)&seed=1&n=1000");
  await lab.page.getByRole("progressbar").waitFor();
  assert.match(await lab.text(".verdict"), /hopeless.*157 million/s);
  await lab.button("Stop").click();
  assert.ok((await pending).accepted < 1000);
});

labTest("stored links give the same samples in the browser as they do natively", async (lab) => {
  await lab.visit(HILLS);
  for (const { link, report, samples } of JSON.parse(readFileSync(new URL("../released/format-1.json", import.meta.url)))) {
    const { status, trials, accepted } = await lab.open(link);
    assert.deepEqual([status, trials, accepted], [report.status, report.trials, report.accepted], link);
    const drawn = await lab.samples();
    samples.forEach((value, place) => assert.ok(Math.abs(drawn[place] - value) <= 1e-9 * (1 + Math.abs(value)), link));
  }
});
