# How surely a fit finds the best map, over many seeds. The best known bound is
# the highest of those fits and of one with many more starts.

source("inst/benchmarks/helpers.R")

reach <- function(label, fitter, starts, many, margin, seeds) {
  bounds <- sapply(1:seeds, function(seed) elbo(seeded(fitter(starts), seed)))
  best <- max(bounds, elbo(seeded(fitter(many), 0)))
  data.frame(
    fit = label, `best known bound` = round(best, 1), margin, seeds,
    `seeds within it` = sum(bounds > best - margin),
    `furthest below` = round(best - min(bounds), 1), check.names = FALSE
  )
}

fitter <- function(network, attributes, model) {
  function(starts) {
    aplsm(network, attributes, model = model, control = list(starts = starts))
  }
}

cora <- read_reference("cora")
school <- read_survey("school")
record("starts", rbind(
  reach(
    "cora, extended, one start",
    fitter(cora$network, cora$attributes, "extended"), 1, 6, 5, 10
  ),
  do.call(rbind, lapply(c("extended", "survey"), function(model) {
    reach(
      paste0("school, ", model, ", defaults"),
      fitter(school$network, school$persons, model), NULL, 48, 1.5, 20
    )
  }))
))
