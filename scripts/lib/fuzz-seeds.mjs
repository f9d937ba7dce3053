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
  "hand-ins": [
    "||student=s\nquestion=1&g=uniform(0,1)&M=1\nquestion=2&step=1&answer=4\nquestion=3&answer=0.785",
    "|title=t\nf=x^a*exp(-x)&on=0,inf&g=exponential&ask=best:rate&vary=a:2..6:0.5|student=s\nquestion=1&answer=1/3",
    "|title=t\nf=1-x^2&on=-1,1&goal=best&allow=steps:3,normal|student=s\nquestion=1&g=steps(-1:1,1)&M=1&f=1",
    '1,"https://a.example/#f=x%5Ea&amp;on=0,1&amp;M=1&amp;goal=0.2&amp;allow=uniform,beta&amp;student=A%20B",late',
    "<a href='https://b.example/?url=https%3A%2F%2Fa.example%2F%23student%3Ds%26answers%3D1eJwDAAAAAAE'>goal=3D=\n",
  ],
  table: ["1\n2\n3", "k;p\r\n1;0,5\r\n2;50 %", '\ufeffTitle\n"k","p"\n"1","1,200.5"\n3,1e-2\nTotal,1', "1\t2\t3\n.2\t1/3\t4"],
};
for (const [target, inputs] of Object.entries(seeds)) {
  mkdirSync(`fuzz/corpus/${target}`, { recursive: true });
  inputs.forEach((input, index) => writeFileSync(`fuzz/corpus/${target}/seed-${index}`, input));
}
