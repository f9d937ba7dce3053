// Runs the programs that "Show as code" writes, with real R and NumPy.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { labTest } from "./lab.mjs";

const RUNNERS = { R: ["Rscript", ["-"]], Python: [process.env.PYTHON ?? "python3", ["-"]] };
const LINE = ["uniform(-4,4)", "normal(-0.5,2)", "laplace(0,1)", "cauchy(0,1)", "t(3,0,1.5)", "logistic(0,1)", "triangular(-4,-1,4)"];
const HALF_LINE = ["exponential(0.5,-1)", "gamma(2,1)", "lognormal(0,1)", "weibull(1.2,2)"];

const LINKS = [
  ...LINE.map((g) => `f=exp(-x^2/2)&on=-3,3&g=${g}`),
  ...HALF_LINE.map((g) => `f=dgamma(x,3,2)&g=${g}`),
  "f=1/x^3&on=1,inf&g=pareto(1,1.5)",
  "f=x^(a-1)(1-x)^(b-1)&on=0,1&with=a:0.5,b:3&g=beta(0.5,1)",
  "f=6x(1-x)&on=0,1&g=uniform(0,1)&M=1",
  "f=0.38&on=0,1&g=uniform(0,1)&M=1",
  "f=x^251527*(1-x)^241945&on=0,1&g=normal(0.51,0.001)",
  "f=exp(-x^2/2)&on=100,101&g=exponential(50,100)",
  "f=0.3dnorm(x,-50,1)%2B0.7dnorm(x,50,1)&g=normal(0,50)",
  "f=x^(-0.5)*exp(-x)&on=0,inf&g=if(x<1,x^(-0.5),exp(-x))",
  "f=exp(-x^2/2)&g=1/(1+x^2)",
  "f=λe^{-λt} (1+erf(t)) sech(t), 0<t<3&with=lambda:0.5&g=normal(1,1)",
  "f=gampdf(x,3,2)*if(k>1,2-(x>2),1)&with=k:2&g=exponential(0.1)",
  "f=6x(1-x)&on=0,1&g=lines(0:0.5,0.5:2,1:0.5)&M=1",
  "f=(2+θ)^690 (1-θ)^200 θ^110&on=0,1&prior=beta(2,2)",
  "f=[1,4,9,5]&on=2..5&g=[1,2,3,2]",
  "f=200^x/x!&on=0..inf&g=geometric(0.005)",
  "f=choose(10,x)&on=0..10&g=binomial(12,0.4)",
  "f=dbinom(x,10,0.3)&on=0..10&g=poisson(3)",
  "f=1/x^3&on=1..50&g=uniform(1,50)",
  "f=x^2+y^2<=1&on=-1,1;-1,1&g=uniform(-1,1);normal(0,1)",
  "f=y <- c(4,1,6); f <- function(m) prod(dpois(y, m))&prior=gamma(2,0.5)",
  "f=3*log(x)-2*x&log=1&on=0,inf&g=exponential(0.5)",
  "f=sinc(x)^2*i0(x/9)*plaplace(x)&on=-9,9&g=cauchy(0,1)",
  "f=function(x) 1+round(x/2)+trunc(-x/3)^2&on=0..9&g=uniform(0,9)",
  "f=choose(-0.5,x)*(-0.5)^x&on=0..inf&g=geometric(0.5)",
];

labTest("the R and Python programs run, and accept at the rate that theory gives", async (lab) => {
  await lab.visit("seed=1");
  for (const link of LINKS) {
    const { acceptance } = await lab.open(`${link}&seed=5`);
    await lab.button("Share").click();
    await lab.button("Code").click();
    for (const [language, [command, flags]] of Object.entries(RUNNERS)) {
      await lab.button(language).click();
      const input = await lab.field("Code").inputValue();
      const rate = Number(/acceptance rate: (\S+)/.exec(execFileSync(command, flags, { input, encoding: "utf8" }))[1]);
      assert.ok(Math.abs(rate - acceptance) < 4 * Math.sqrt((acceptance * (1 - acceptance)) / 1e5), `${link}: ${rate}, not ${acceptance}\n${input}`);
    }
    await lab.page.keyboard.press("Escape");
  }
});
