// Safari's engine, through WebKitGTK and plain WebDriver.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { test } from "node:test";
import { setTimeout as pause } from "node:timers/promises";
import { findBrowser } from "../../scripts/lib/browsers.mjs";
import { HILLS, labTest, site } from "./lab.mjs";

const LINKS = [
  HILLS,
  "f=dbeta(x,5,10)&seed=2",
  "f=dpois(x,3)&on=0..inf&g=geometric(0.25)&seed=3",
  `f=${encodeURIComponent("f <- function(x) exp(-x^4)")}&g=normal(0,1)&seed=4`,
  "f=x^2+y^2<=1&on=-1,1;-1,1&g=uniform(-1,1);uniform(-1,1)&seed=5",
  "f=exp(-x^2/2)&g=adaptive&seed=6",
  "ball=5&seed=7",
  "lab=generators&seed=8",
  "lab=inversion&seed=9",
  "lab=transformation&recipe=box-muller&seed=10",
  "lab=composition&recipe=scale-t&seed=11",
  "lesson=waiting&step=2",
];

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

async function withWebKit(body) {
  const port = await freePort();
  const driver = spawn("xvfb-run", ["-a", findBrowser("webkit"), `--port=${port}`, "--host=127.0.0.1"], { detached: true, stdio: "ignore" });
  const send = async (path, parameters) => {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, parameters && { method: "POST", body: JSON.stringify(parameters) });
    const { value } = await response.json();
    assert.ok(response.ok, JSON.stringify(value));
    return value;
  };
  try {
    for (let tries = 0; tries < 300 && !(await send("/status").catch(() => false)); tries++) await pause(200);
    const { sessionId } = await send("/session", { capabilities: {} });
    const command = (name, parameters) => send(`/session/${sessionId}/${name}`, parameters);
    await command("timeouts", { script: 120_000 });
    await body(command, (work, argument = null) => command("execute/sync", { script: `return (${work})(arguments[0])`, args: [argument] }));
  } finally {
    process.kill(-driver.pid);
  }
}

/** Runs in the page. A stage that was drawn has more colours than its paper, axes and text would give. */
async function run(link) {
  const { status, accepted } = await window.rejectionLab.open(`${link}&trials=3000`);
  for (let frame = 0; frame < 4; frame++) await new Promise(requestAnimationFrame);
  const canvas = document.querySelector("[data-figure=stage] canvas");
  const pixels = new Uint32Array(canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.buffer);
  return { status, accepted, samples: Array.from(window.rejectionLab.samples()).join(), isDrawn: new Set(pixels).size > 100 };
}

async function ready() {
  while (!window.rejectionLab || !document.querySelector(".handle")) await new Promise((done) => setTimeout(done, 50));
}

const NAME = "in WebKit every lab opens with Chromium's samples, and the envelope can be dragged";
if (process.platform !== "linux") test(NAME, { skip: "WebKitGTK runs on Linux" });
else {
  labTest(NAME, async (lab) => {
    await lab.visit(HILLS);
    await withWebKit(async (command, evaluate) => {
      await command("url", { url: `${site.address}#${HILLS}` });
      await evaluate(ready);
      for (const link of LINKS) {
        const found = await evaluate(run, link);
        assert.ok(found.isDrawn && found.status === "ok" && found.accepted > 0, link);
        assert.deepEqual(found, await lab.page.evaluate(run, link), link);
      }
      await evaluate(run, `${HILLS}&M=5.6`);
      const handle = await command("element", { using: "css selector", value: "[aria-label='Top of the envelope']" });
      const pull = { type: "pointerMove", origin: "pointer", x: 0, y: 30, duration: 100 };
      const actions = [{ type: "pointerMove", origin: handle, x: 0, y: 0 }, { type: "pointerDown", button: 0 }, pull, pull, { type: "pointerUp", button: 0 }];
      await command("actions", { actions: [{ type: "pointer", id: "mouse", actions }] });
      await pause(500);
      const { status, log_M } = await evaluate(() => window.rejectionLab.report());
      assert.ok(status === "M-too-small" && log_M < Math.log(4.9), `${status} at ln M = ${log_M}`);
    });
  });
}
