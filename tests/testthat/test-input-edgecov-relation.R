# Two simulated relations on one map, of which the first depends on the second.
linked_relations <- function(n = 30, follows = TRUE) {
  ids <- paste0("p", seq_len(n))
  distances <- function() as.matrix(dist(normal_matrix(n, 2)))^2
  draw <- function(eta) {
    ties <- matrix(rbinom(n * n, 1, plogis(eta)), n, dimnames = list(ids, ids))
    ties * (1 - diag(n))
  }
  map <- distances()
  cowork <- draw(0.5 - if (follows) map else distances())
  list(friend = draw(-0.5 + 0.7 * cowork - map), cowork = cowork)
}

linked_fit <- function(networks, covariates = ~ edgecov(cowork), ...) {
  suppressMessages(
    lsm(networks, covariates = covariates, control = list(starts = 2), ...)
  )
}

edgecov_terms <- function(fit) grep("^edgecov", names(coef(fit)), value = TRUE)

test_that("an edgecov that names a relation enters the other relations", {
  withr::local_seed(1)
  networks <- linked_relations()
  fit <- linked_fit(networks)
  expect_identical(edgecov_terms(fit), "edgecov.cowork.friend")
  estimates <- as.list(coef(fit))
  eta <- estimates$alpha_network.friend - as.matrix(dist(positions(fit)))^2 +
    estimates$edgecov.cowork.friend * networks$cowork
  predicted <- predict(fit, type = "link", average = FALSE)
  expect_equal(predicted[row(eta) != col(eta)], eta[row(eta) != col(eta)])
})

test_that("relations that are covariates do not explain each other", {
  withr::local_seed(1)
  networks <- linked_relations()
  both <- ~ edgecov(cowork) + edgecov(advice)
  expect_error(
    linked_fit(networks, ~ edgecov(cowork) + edgecov(friend)),
    "none is left",
    class = "aplsm_error_covariate_network"
  )
  networks$advice <- linked_relations()$cowork
  expect_identical(
    edgecov_terms(linked_fit(networks, both)),
    c("edgecov.cowork.friend", "edgecov.advice.friend")
  )
})

test_that("such an edgecov must be known wherever the other ties are", {
  withr::local_seed(1)
  networks <- linked_relations()
  networks$cowork[1, 2] <- NA
  expect_error(linked_fit(networks), class = "aplsm_error_missing_covariate")
  networks$friend[1, 2] <- NA
  expect_true(linked_fit(networks)$converged)
  expect_error(
    linked_fit(networks, model = "survey"), "mutual",
    class = "aplsm_error_missing_covariate"
  )
})

test_that("new persons bring such an edgecov with their ties", {
  withr::local_seed(1)
  networks <- linked_relations()
  fit <- linked_fit(lapply(networks, function(x) x[1:28, 1:28]))
  new_ties <- lapply(networks, function(x) {
    ends <- which(x == 1 & pmax(row(x), col(x)) > 28, arr.ind = TRUE)
    data.frame(from = rownames(x)[ends[, 1]], to = rownames(x)[ends[, 2]])
  })
  larger <- suppressMessages(add_persons(fit, new_ties))
  persons <- persons_of(larger)
  expect_equal(
    as.matrix(cells_matrix(data_of(larger)$covariates[[1]]$cells)),
    unname(networks$cowork[persons, persons])
  )
  expect_error(
    suppressMessages(add_persons(fit, new_ties["friend"])),
    class = "aplsm_error_missing_covariate"
  )
})

test_that("without it, new persons' other ties are NA, and the user is told", {
  withr::local_seed(1)
  answers <- matrix(rbinom(90, 1, 0.5), 30)
  fit <- suppressMessages(aplsm(
    linked_relations(), answers,
    covariates = ~ edgecov(cowork), control = list(starts = 1)
  ))
  expect_message(
    predicted <- predict(fit, newdata = answers[1:2, ]),
    class = "aplsm_message_missing_covariate"
  )
  expect_true(all(is.na(predicted)))
})

test_that("the sampler warns of an edgecov on the map, unless it is fitted", {
  withr::local_seed(1)
  warns <- function(fit) {
    warned <- rlang::catch_cnd(warn_of_edgecovs_on_map(fit), "warning")
    inherits(warned, "aplsm_warning_edgecov_on_map")
  }
  alone <- function(networks) {
    linked_fit(networks$friend, ~ edgecov(networks$cowork))
  }
  networks <- linked_relations(50)
  expect_warning(
    suppressMessages(suppressWarnings(
      sample_posterior(alone(networks), 10, 1, warmup = 20),
      classes = c("aplsm_warning_mixing", "aplsm_warning_divergent")
    )),
    class = "aplsm_warning_edgecov_on_map"
  )
  expect_false(warns(linked_fit(networks)))
  expect_false(warns(alone(linked_relations(50, follows = FALSE))))
})
