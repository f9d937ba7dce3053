// Trials a second for four typed problems, against hand-written JavaScript, R and NumPy.
import { execFileSync } from "node:child_process";
import { openWhole, printTable, timeToOpen } from "./page.mjs";

const TRIALS = 2e7;
const VECTOR = 2e6;
const ROUNDS = 5;

/** For each language: how x is drawn, and f/(M·g) simplified by hand. `range` is the histogram's. */
const PROBLEMS = [
  { link: "f=6*x*(1-x)&on=0,1&g=uniform(0,1)", range: [0, 1], js: ["u", "4*x*(1-x)"], r: ["runif(n)", "4*x*(1-x)"], numpy: ["rng.random(n)", "4*x*(1-x)"] },
  {
    link: "f=sqrt(2/pi)*exp(-x^2/2)&on=0,inf&g=exponential(1)",
    range: [0, 4],
    js: ["-Math.log(1-u)", "Math.exp(-(x-1)*(x-1)/2)"],
    r: ["rexp(n)", "exp(-(x-1)^2/2)"],
    numpy: ["rng.standard_exponential(n)", "np.exp(-(x-1)**2/2)"],
  },
  {
    link: "f=exp(-x^2/2)&g=cauchy(0,1)",
    range: [-4, 4],
    js: ["Math.tan(Math.PI*(u-0.5))", "(1+x*x)*Math.exp((1-x*x)/2)/2"],
    r: ["rcauchy(n)", "(1+x^2)*exp((1-x^2)/2)/2"],
    numpy: ["np.tan(np.pi*(rng.random(n)-0.5))", "(1+x*x)*np.exp((1-x*x)/2)/2"],
  },
  {
    link: "f=(2+x)^69*(1-x)^20*x^11&on=0,1&g=uniform(0,1)",
    range: [0, 1],
    js: ["u", "Math.exp(69*Math.log(2+x)+20*Math.log(1-x)+11*Math.log(x)-42.0672356)"],
    r: ["runif(n)", "exp(69*log(2+x)+20*log(1-x)+11*log(x)-42.0672356)"],
    numpy: ["rng.random(n)", "np.exp(69*np.log(2+x)+20*np.log(1-x)+11*np.log(x)-42.0672356)"],
  },
];

/**
 * A loop that tallies the histogram and the waits, as the lab does. It gives its time in milliseconds.
 * @param {typeof PROBLEMS[number]} problem
 * @returns {string}
 */
function handWrittenLoop({ js: [draw, chance], range: [lo, hi] }) {
  return `(() => {
    const bins = new Uint32Array(64), waits = new Uint32Array(11);
    const run = (count) => {
      for (let trial = 0, wait = 0; trial < count; trial++) {
        const u = Math.random(), x = ${draw};
        if (Math.random() <= ${chance}) {
          bins[Math.min(63, Math.max(0, (x - ${lo}) * ${64 / (hi - lo)} | 0))]++;
          waits[Math.min(wait, 10)]++;
          wait = 0;
        } else wait++;
      }
    };
    for (let round = 0; round < 20; round++) run(1e4);
    const start = performance.now();
    run(${TRIALS});
    return performance.now() - start;
  })()`;
}

/**
 * The best speed of each, in million trials a second. They take turns, so that a slow spell of the machine falls on all.
 * @param {{ trials: number, milliseconds: () => Promise<number> | number }[]} rivals
 * @returns {Promise<number[]>}
 */
async function race(rivals) {
  const speeds = rivals.map(() => 0);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [place, { trials, milliseconds }] of rivals.entries()) speeds[place] = Math.max(speeds[place], trials / 1e3 / (await milliseconds()));
  }
  return speeds;
}

/** @param {import("./page.mjs").Bench} bench */
export async function throughput(bench) {
  const page = await openWhole(bench, "seed=1");
  const output = (/** @type {string} */ command, /** @type {string} */ input) => Number(execFileSync(command, ["-"], { input, encoding: "utf8" }));
  const rows = [];
  let product = 1;
  for (const problem of PROBLEMS) {
    const { link, r, numpy } = problem;
    const inR = `n <- ${VECTOR}; cat(1000 * system.time({ x <- ${r[0]}; s <- x[runif(n) <= ${r[1]}] })[[3]])`;
    const inPython = `import time, numpy as np\nrng = np.random.default_rng(); n = ${VECTOR}\nt = time.perf_counter(); x = ${numpy[0]}; s = x[rng.random(n) <= ${numpy[1]}]\nprint(1000 * (time.perf_counter() - t))`;
    const [ours, byHand, ...vectorised] = await race([
      { trials: TRIALS, milliseconds: () => timeToOpen(page, `${link}&seed=1&trials=${TRIALS}`) },
      { trials: TRIALS, milliseconds: () => page.evaluate(handWrittenLoop(problem)) },
      { trials: VECTOR, milliseconds: () => output("Rscript", inR) },
      { trials: VECTOR, milliseconds: () => output(process.env.PYTHON ?? "python3", inPython) },
    ]);
    product *= ours / byHand;
    rows.push([`\`${link}\``, ours, byHand, ours / byHand, ...vectorised]);
  }
  printTable(["Million trials a second", "Lab", "JavaScript", "Ratio", "R", "NumPy"], [...rows, ["Geometric mean", "", "", product ** (1 / PROBLEMS.length), "", ""]]);
  await page.close();
}
