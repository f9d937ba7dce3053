# Writes more-pasted.json: Rscript make_pasted.R > more-pasted.json
# Each paste is run by R itself. M* is from a scan and optimize, and the area from integrate or a plain sum.

quoted <- function(text) paste0('"', gsub("\n", "\\\\n", gsub('(["\\\\])', "\\\\\\1", text)), '"')
row <- function(name, typed, rest, fields) {
  link <- paste0("f=", URLencode(typed, reserved = TRUE), "&", rest)
  sprintf('{"name": %s, "typed": %s, "link": %s, %s}', quoted(name), quoted(typed), quoted(link), fields)
}
fails <- function(name, typed, rest, why) row(name, typed, rest, paste('"status": "no-finite-M", "why":', quoted(why)))
works <- function(name, typed, rest, g, ends, is_likelihood = FALSE) {
  own <- Vectorize(eval(parse(text = typed), new.env()))
  f <- if (is_likelihood) function(x) own(x) * g(x) else own
  ratio <- function(x) f(x) / g(x)
  if (grepl("..", rest, fixed = TRUE)) {
    top <- max(ratio(ends[1]:ends[2]))
    area <- sum(f(ends[1]:ends[2]))
  } else {
    xs <- seq(ends[1], ends[2], length.out = 2001)
    best <- which.max(ratio(xs))
    top <- max(ratio(xs[best]), optimize(ratio, xs[c(max(best - 1, 1), min(best + 1, 2001))], maximum = TRUE, tol = 1e-10)$objective)
    area <- sum(sapply(seq(1, 1981, by = 20), function(i) integrate(f, xs[i], xs[i + 20], rel.tol = 1e-9)$value))
  }
  row(name, typed, rest, sprintf('"status": "ok", "log_M_star": %.9f, "acceptance": %.7g', log(top), area / top))
}
exponential <- function(rate) function(x) dexp(x, rate)

rows <- c(
  works("rice", "nu <- 2\nf <- function(r) r * exp(-(r^2 + nu^2)/2) * besselI(r * nu, 0)", "on=0,inf&g=normal(2,1.2)", function(x) dnorm(x, 2, 1.2), c(0, 15)),
  fails("rice-at-its-own-width", "f <- function(r) r * exp(-(r^2 + 4)/2) * besselI(2*r, 0)", "on=0,inf&g=normal(2,1)", "the ratio grows like the root of r"),
  works("matern", "f <- function(x) x^1.3 * besselK(x, 1.3)", "on=0,inf&g=exponential(0.5)", exponential(0.5), c(1e-9, 50)),
  fails("matern-at-its-own-rate", "f <- function(x) x * besselK(x, 1)", "on=0,inf&g=exponential(1)", "the ratio grows like the root of x"),
  fails("product-of-normals", "f <- function(x) besselK(abs(x), 0)", "g=laplace(0,2)", "K0 has a logarithmic pole"),
  works("airy-disc", "f <- function(x) (2 * besselJ(x, 1) / x)^2", "on=0,40&g=cauchy(0,1)", dcauchy, c(1e-9, 40)),
  fails("airy-disc-from-an-exponential", "f <- function(x) (besselJ(x, 1) / x)^2", "on=0,inf&g=exponential(0.01)", "the rings fall as a power"),
  works("bessel-wave", "f <- function(x) besselJ(x, 2.5)^2 * exp(-x/4)", "on=0,inf&g=exponential(0.25)", exponential(0.25), c(0, 120)),
  works("gamma-survival", "S <- function(t) pgamma(t, 3, lower.tail = FALSE)", "on=0,inf&g=exponential(0.5)", exponential(0.5), c(0, 60)),
  fails("gamma-survival-at-its-own-rate", "S <- function(t) 1 - pgamma(t, 3)", "on=0,inf&g=exponential(1)", "the ratio is 1 + t + t^2/2"),
  works("skew-t", "f <- function(x) 2 * dt(x, 3) * pt(2 * x, 4)", "on=-30,30&g=cauchy(0,1)", dcauchy, c(-30, 30)),
  fails("t-survival-from-a-normal", "f <- function(x) 1 - pt(x, 8)", "on=0,inf&g=normal(0,5)", "a power tail"),
  works("largest-of-five", "n <- 5\nf <- function(x) n * pbeta(x, 2, 3)^(n - 1) * dbeta(x, 2, 3)", "on=0,1&g=uniform(0,1)", dunif, c(0, 1)),
  works("largest-count", "f <- function(k) ppois(k, 3)^5 - ppois(k - 1, 3)^5", "on=0..inf&g=geometric(0.2)", function(k) dgeom(k, 0.2), c(0, 25)),
  works("binomial-tail", "f <- function(k) pbinom(k, 10, 0.3, lower.tail = FALSE)", "on=0..10&g=uniform(0,10)", function(k) 1 / 11 + 0 * k, c(0, 10)),
  works("censored-lifetimes", "t <- c(1.2, 0.7, 3.1); limit <- 4\nlik <- function(r) prod(dgamma(t, 2, r)) * (1 - pgamma(limit, 2, r))^2", "prior=exponential(1)", exponential(1), c(1e-9, 12), TRUE),
  works("probit", "x <- c(-1, 0.5, 1, 2); y <- c(0, 0, 1, 1)\nlik <- function(b) {\n  p <- pnorm(b * x)\n  prod(ifelse(y == 1, p, 1 - p))\n}", "prior=normal(0,2)", function(x) dnorm(x, 0, 2), c(-15, 15), TRUE),
  works("largest-datum", "y <- c(1.2, 3.5, 0.3)\nlik <- function(top) if (top < max(y)) 0 else top^-length(y)", "on=3.5,60&prior=exponential(0.2)", exponential(0.2), c(3.5, 60), TRUE),
  works("kernel-estimate", "y <- 2 * sin(1:30); h <- 0.3\nf <- function(x) mean(dnorm((x - y) / h)) / h", "g=cauchy(0,1)", dcauchy, c(-8, 8))
)
cat("[", paste(rows, collapse = ",\n"), "]", sep = "\n")
