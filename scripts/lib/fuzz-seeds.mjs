// Starts each fuzzer's corpus from the test cases, the examples and the lessons.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";

/**
 * @param {string} folder
 * @param {RegExp} pattern
 * @returns {string[]}
 */
function linksIn(folder, pattern) {
  const files = readdirSync(folder).filter((name) => /\.(json|md|txt)$/.test(name));
  return files.flatMap((name) => [...readFileSync(`${folder}/${name}`, "utf8").matchAll(pattern)].map((match) => match[1]));
}

const links = [...linksIn("tests/cases", /"link": "([^"]*)"/g), ...linksIn("assets", / \| (.*)/g), ...linksIn("assets/lessons", /^link: (.*)/gm)];
const seeds = {
  link: links,
  formula: links.map((link, index) => index % 8 + decodeURIComponent(/f=([^&]*)/.exec(link)?.[1] ?? "x")),
  program: readFileSync("tests/cases/pastes.txt", "utf8").split("\n====\n").map((entry) => entry.split("\n--> ")[0]),
  samples: ["@[1] 0.5 -1.25 NA\n[4] 3", "@array([0.5, 1.], dtype=float32)", '@"","x"\n"1",0,5', "@x =\n 1.0e+01 *\n Columns 1 through 2\n 0.1 0.2", "\x000 0 0 1 2 3 4 5 6 7 8 .5", "\x020 0 0 1 2 3 3 5 6 7 8 1"],
  table: ["1\n2\n3", "k;p\r\n1;0,5\r\n2;50 %", '\ufeffTitle\n"k","p"\n"1","1,200.5"\n3,1e-2\nTotal,1', "1\t2\t3\n.2\t1/3\t4"],
};
for (const [target, inputs] of Object.entries(seeds)) {
  mkdirSync(`fuzz/corpus/${target}`, { recursive: true });
  inputs.forEach((input, index) => writeFileSync(`fuzz/corpus/${target}/seed-${index}`, input));
}
