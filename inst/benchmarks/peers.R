# Other packages, from one start each, with their own defaults otherwise.
# Install them with `make bench-peers`; those that are missing are left out.

source("inst/benchmarks/helpers.R")

quietly <- function(code) {
  capture.output(run <- timed(suppressWarnings(seeded(code))))
  run
}

# A row for a peer, and one for this package on the same data. The AUCs are over
# the test pairs that the peer can score.
compare <- function(label, data, peer, run, scores, model) {
  ours <- function() {
    seeded(
      lsm(data$network, model = model, control = aplsm_control(starts = 1))
    )
  }
  time <- seconds(ours, 5)
  data$test <- data$test[!is.na(scores), ]
  data.frame(
    data = label, fitter = c(peer, sprintf("aplsm, %s", model)),
    seconds = as.character(signif(c(run$seconds, time), 3)),
    `times slower` = round(c(run$seconds / time, 1)),
    `held-out AUC` = round(c(
      internal$auc(scores[!is.na(scores)], data$test$tie),
      held_out_auc(ours(), data)
    ), 3),
    check.names = FALSE
  )
}

squared_distances <- function(x, from, to) rowSums((x[from, ] - x[to, ])^2)

against_jane <- function() {
  data <- read_reference("cora")
  run <- quietly(JANE::JANE(
    data$network,
    D = 2, K = 2, model = "RS", case_control = TRUE, seed = 1,
    control = list(n_start = 1, verbose = FALSE)
  ))
  # JANE drops isolates. Its coefficients are an intercept and a spline in the
  # degree, which it adds for both persons.
  placed <- rownames(run$value$A)
  from <- match(data$test$from, placed)
  to <- match(data$test$to, placed)
  best <- run$value$optimal_res
  degrees <- splines::ns(
    Matrix::rowSums(run$value$A),
    df = length(best$beta) - 1
  )
  sociality <- drop(degrees %*% best$beta[-1])
  scores <- sociality[from] + sociality[to] - squared_distances(
    best$U, from, to
  )
  compare("cora", data, "JANE", run, scores, "extended")
}

# 200 simulated persons, with 15% of their ties held out.
small_data <- function() {
  ties <- seeded(simulate_aplsm(200, 0, 2, -1, directed = FALSE))$network
  pairs <- function(value) which(ties == value & upper.tri(ties), TRUE)
  held <- pairs(1)[sample(sum(ties) / 2, round(0.15 * sum(ties) / 2)), ]
  test <- rbind(held, pairs(0)[sample(nrow(pairs(0)), nrow(held)), ])
  ties[rbind(held, held[, 2:1])] <- 0
  # VBLPCM drops isolates, so no fitter gets them.
  kept <- which(rowSums(ties) > 0)
  test <- data.frame(
    from = match(test[, 1], kept), to = match(test[, 2], kept),
    tie = rep(1:0, each = nrow(held))
  )
  list(network = unname(ties[kept, kept]), test = na.omit(test))
}

against_small <- function(peer, fit, positions_of) {
  data <- small_data()
  suppressMessages(library(peer, character.only = TRUE))
  run <- quietly(fit(network::network(data$network, directed = FALSE)))
  scores <- -squared_distances(
    positions_of(run$value), data$test$from, data$test$to
  )
  compare(
    sprintf("%d simulated persons", nrow(data$network)), data, peer, run,
    scores, "classic"
  )
}

available <- function(package) nzchar(system.file(package = package))
table <- rbind(
  if (available("JANE")) against_jane(),
  if (available("latentnet")) {
    against_small(
      "latentnet", function(graph) latentnet::ergmm(graph ~ euclidean(d = 2)),
      function(fit) fit$mkl$Z
    )
  },
  if (available("VBLPCM")) {
    against_small(
      "VBLPCM",
      function(graph) {
        VBLPCM::vblpcmfit(
          VBLPCM::vblpcmstart(graph, G = 1, d = 2)
        )
      },
      function(fit) fit$V_z
    )
  }
)
if (is.null(table)) {
  message("Skipped: no peer is installed. Run `make bench-peers`.")
} else {
  record("peers", table)
}
