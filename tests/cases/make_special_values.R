# Writes special_values.tsv: Rscript make_special_values.R > special_values.tsv
cat("# Made by R ", R.version$major, ".", R.version$minor, ": a formula, x, and R's value for it.\n", sep="")
p <- function(f, r, xs) for (x in xs) writeLines(paste(f, x, eval(parse(text=r)), sep="\t"))
for (nu in c(0, 1, 0.3, -0.5, -2.5, 7.5, 30)) {
  p(sprintf("ln(abs(besseli(%g, x)))", nu), sprintf("log(abs(besselI(x, %g, TRUE))) + x", nu), c(0.01, 3, 24, 26, 900))
  p(sprintf("ln(besselk(%g, x))", nu), sprintf("log(besselK(x, %g, TRUE)) - x", nu), c(if (nu < 5) 1e-10, 0.01, 3, 24, 26, 900))
  if (nu >= -0.5) p(sprintf("besselj(%g, x)", nu), sprintf("besselJ(x, %g)", nu), c(0.5, 4.5, 24, 60, 900))
}
for (l in c("gamma(x,0.4,2", "gamma(x,30,1", "chisq(x,3", "t(x,2.5", "t(-x,7", "f(x,3,5", "cauchy(-x,1,2", "lnorm(x,1,2", "weibull(x,1.5,2", "pois(x,3.5", "pois(4,x", "nbinom(x,2.5,0.3", "geom(x,0.3", "binom(x,100,0.2", "logis(x,1,2", "beta(x/100,0.5,0.3", "beta(x/100,20,3", "binom(3,12,x/100"))
  for (t in c("", ",lower.tail=FALSE")) p(sprintf("ln(p%s%s))", l, t), sprintf("p%s%s,log.p=TRUE)", l, t), c(0.3, 6, 90))
