// A class hands in an assignment in which every question has the student's own numbers, and no two answers are alike.
import { deflateSync } from "node:zlib";
import { openWhole, printTable } from "./page.mjs";

const STUDENTS = 150;

/** Each question, with the keys that answer it. `r` is from 0 to 1. @type {[string, (r: number) => string][]} */
const QUESTIONS = [
  ["f=x^a*exp(-x)&on=0,inf&g=exponential(0.9)&goal=best&allow=exponential", (r) => `g=exponential(${0.1 + r / 4})&M=${5 + 900 * r}`],
  ["f=exp(-abs(x)^a)&g=cauchy(0,3)&goal=best&allow=normal,laplace,cauchy", (r) => `g=normal(0,${0.6 + r / 4})&M=${2 + r}`],
  ["f=x^a*(1-x)^2&on=0,1&g=uniform(0,1)&goal=best&allow=steps:4", (r) => `g=steps(0:1,0.3:${1 + r},0.8:1,1)&M=0.1`],
  ["f=exp(-2(x+1)^2)+exp(-(x-a/2)^2)&g=normal(0,4)&goal=0.3&allow=normal", (r) => `g=normal(${r},2)&M=7`],
  ["f=a^x/x!&on=0..inf&g=geometric(0.6)&goal=best&allow=geometric", (r) => `g=geometric(${0.1 + r / 5})&M=800`],
  ["f=x^a*exp(-x)&on=0,inf&g=exponential(0.5)&ask=Mstar", (r) => `answer=${100 * r}`],
  ["f=x^a*(1-x)&on=0,1&g=uniform(0,1)&ask=rate", (r) => `answer=${r}`],
  ["f=exp(-x^2/a)&g=laplace(0,1)&ask=wait", (r) => `answer=${1 + r}`],
  ["f=x^a*exp(-x)&on=0,inf&g=exponential&ask=best:rate", (r) => `answer=${r}`],
  ["f=(1+x^2/a)^(-(a+1)/2)&g=cauchy(0,1)&ask=Mstar", (r) => `answer=${3 + r}`],
];

/**
 * @param {string[]} lines
 * @returns {string}
 */
function packed(lines) {
  return `1${deflateSync(lines.join("\n")).toString("base64url")}`;
}

/** @param {import("./page.mjs").Bench} bench */
export async function marking(bench) {
  const given = `#assignment=${packed(["title=Benchmark", ...QUESTIONS.map(([link]) => `${link}&vary=a:2..6`)])}`;
  const handIns = Array.from({ length: STUDENTS }, (_, place) => {
    const records = QUESTIONS.map(([, answer], question) => `question=${question + 1}&${answer(place / STUDENTS)}`);
    return `${given}&student=s${place}&answers=${packed([`student=s${place}`, ...records])}`;
  });
  const page = await openWhole(bench, "seed=1");
  /** @type {{ seconds: number, rows: { flag: string }[], longest: number }} */
  const { seconds, rows, longest } = await page.evaluate(`(async () => {
    const start = performance.now();
    const rows = await rejectionLab.mark(${JSON.stringify(given)}, ${JSON.stringify(handIns.join("\n"))});
    return { seconds: (performance.now() - start) / 1000, rows, longest: Math.max(0, ...meters.tasks) };
  })()`);
  if (rows.length !== STUDENTS || rows.some((row) => row.flag)) throw new Error("the hand-ins were not all read");
  printTable(["Marking", "Seconds", "Longest task, ms"], [[`${STUDENTS} students, ${QUESTIONS.length} questions each`, seconds, longest]]);
  await page.close();
}
