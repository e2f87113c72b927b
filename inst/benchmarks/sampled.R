# The sampled method against the exact fit: the extended model on
# facebook_pages, from one start.

source("inst/benchmarks/helpers.R")

data <- read_reference("facebook_pages")
rows <- lapply(c(2, 8), function(dim) {
  runs <- lapply(c(exact = "lbfgs", sampled = "sampled"), function(method) {
    timed(seeded(aplsm(
      data$network, data$attributes, dim,
      model = "extended", control = aplsm_control(method, starts = 1)
    )))
  })
  data.frame(
    dim = dim, method = names(runs),
    seconds = round(sapply(runs, `[[`, "seconds"), 1),
    `times faster` = round(runs$exact$seconds / sapply(runs, `[[`, "seconds")),
    bound = round(sapply(runs, function(run) elbo(run$value))),
    `held-out AUC` = round(
      sapply(runs, function(run) held_out_auc(run$value, data)), 3
    ),
    check.names = FALSE
  )
})
record("sampled", do.call(rbind, rows))
