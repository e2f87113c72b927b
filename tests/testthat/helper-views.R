# Simulated fits that the tests of printing, plots and assessments share. Each
# is made when first asked for.

once <- function(make) {
  made <- NULL
  function() {
    if (is.null(made)) made <<- withr::with_seed(1, make())
    made
  }
}

view_fit <- function(network, attributes, ..., starts = 2) {
  control <- aplsm_control(starts = starts)
  suppressMessages(if (is.null(attributes)) {
    lsm(network, ..., control = control)
  } else if (is.null(network)) {
    blsm(attributes, ..., control = control)
  } else {
    aplsm(network, attributes, ..., control = control)
  })
}

plain_case <- once(function() {
  data <- simulate_aplsm(30, 8, alpha_attributes = 1, directed = FALSE)
  c(data, list(
    fit = view_fit(data$network, data$attributes),
    lsm = view_fit(data$network, NULL),
    blsm = view_fit(NULL, data$attributes)
  ))
})

# Directed, extended, of every family, with missing cells and absent persons.
mixed_case <- once(function() {
  family <- rep(c("binary", "poisson", "gaussian", "zip"), c(4, 2, 2, 1))
  data <- simulate_aplsm(
    30, 9,
    alpha_attributes = 1.5, family = family, effect_sd = 0.3
  )
  data$attributes[, 7] <- 100 + 20 * data$attributes[, 7]
  data$network[sample(900, 60)] <- NA
  data$network[3, ] <- data$network[, 3] <- diag(data$network) <- NA
  data$attributes[sample(270, 20)] <- data$attributes[5, ] <- NA
  names(family) <- colnames(data$attributes)
  c(data, list(family = family, fit = view_fit(
    data$network, data$attributes,
    family = family, model = "extended"
  )))
})

# Names that cli, sprintf() or plotmath would each misread.
awkward_case <- once(function() {
  data <- plain_case()
  names <- c(
    "{stop('run')}", "100%s", "alpha[1]^2", "Caf\u00e9", "a\nb", "Attribute",
    "NA", "`x` \\1"
  )
  colnames(data$attributes) <- names
  list(
    names = names,
    fit = view_fit(data$network, data$attributes, model = "extended")
  )
})

printed <- function(x) {
  paste(utils::capture.output(print(x)), collapse = "\n")
}

# The chance that a positive outscores a negative, pair by pair.
pairwise_auc <- function(score, value) {
  mean(sign(outer(score[which(value == 1)], score[which(value == 0)], "-"))) /
    2 + 0.5
}

# The data of a plot's layers with one kind of geom, as they are drawn.
drawn <- function(plot, geom) {
  own <- vapply(plot$layers, function(layer) inherits(layer$geom, geom), NA)
  ggplot2::ggplot_build(plot)$data[own]
}

caption_of <- function(plot) {
  paste(plot$labels$caption, collapse = "")
}

expect_draws <- function(plot) {
  withr::local_pdf(NULL)
  testthat::expect_silent(print(plot))
}
