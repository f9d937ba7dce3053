# Rejection samplers with each mistake. Every one prints its link, its diagnosis, and then its samples.
set.seed(1)
n <- 5000

# Each takes the problem p, and gives one entry of the output.
samplers <- list(
  "fits" = function(p) repeat {
    x <- p$draw()
    if (runif(1) <= p$f(x) / (p$M * p$g(x))) return(x)
  },
  "small-M" = function(p) repeat {
    x <- p$draw()
    if (runif(1) <= p$f(x) / (p$M / 2 * p$g(x))) return(x)
  },
  "no-g" = function(p) repeat {
    x <- p$draw()
    if (runif(1) * p$M <= p$f(x)) return(x)
  },
  "no-u" = function(p) repeat {
    x <- p$draw()
    if (p$f(x) / (p$M * p$g(x)) > 0.7) return(x)
  },
  "reversed" = function(p) {
    x <- p$draw()
    while (runif(1) <= p$f(x) / (p$M * p$g(x))) x <- p$draw()
    x
  },
  "keeps-all" = function(p) {
    x <- p$draw()
    for (try in 1:20) if (runif(1) <= p$f(x) / (p$M * p$g(x))) break
    x
  },
  "same-u" = function(p) repeat {
    u <- runif(1)
    x <- p$invert(u)
    if (u <= p$f(x) / (p$M * p$g(x))) return(x)
  },
  "wrong-scale" = function(p) repeat {
    x <- p$misdraw()
    if (runif(1) <= p$f(x) / (p$M * p$g(x))) return(x)
  },
  "padded" = function(p) {
    x <- p$draw()
    if (runif(1) <= p$f(x) / (p$M * p$g(x))) x else 0
  },
  "padded" = function(p) {
    x <- p$draw()
    ifelse(runif(1) <= p$f(x) / (p$M * p$g(x)), x, NA)
  },
  "padded" = function(p) {
    x <- p$draw()
    if (runif(1) <= p$f(x) / (p$M * p$g(x))) last <<- x
    last
  }
)

problems <- list(
  list(
    link = "f=x*exp(-x^2/2)&on=0,inf&g=exponential(0.7)", M = 1.9, show = print,
    f = function(x) x * exp(-x^2 / 2), g = function(x) dexp(x, 0.7),
    draw = function() rexp(1, 0.7), misdraw = function() rexp(1, 1 / 0.7), invert = function(u) -log(u) / 0.7
  ),
  list(
    link = "f=exp(-x^2/2)*(2+sin(3x))&g=normal(0,1.5)&M=11", M = 11, show = write.csv,
    f = function(x) exp(-x^2 / 2) * (2 + sin(3 * x)), g = function(x) dnorm(x, 0, 1.5),
    draw = function() rnorm(1, 0, 1.5), misdraw = function() rnorm(1, 0, 1.5^2), invert = function(u) qnorm(u, 0, 1.5)
  ),
  list(
    link = "f=dbinom(x,12,0.3)&on=0..12&g=geometric(0.2)", M = 3, show = dput,
    f = function(x) dbinom(x, 12, 0.3), g = function(x) dgeom(x, 0.2),
    draw = function() rgeom(1, 0.2), invert = function(u) qgeom(u, 0.2)
  )
)

for (p in problems) {
  for (place in seq_along(samplers)) {
    name <- names(samplers)[place]
    if (name == "wrong-scale" && is.null(p$misdraw)) next
    last <- 1
    cat("===", p$link, "|", name, "\n")
    p$show(replicate(n, samplers[[place]](p)))
  }
}

cat("=== f=dnorm(x) | bad-input\n")
print(rnorm(n), max = 1000)
