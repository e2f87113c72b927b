test_that("clusters are k-means of all nodes, numbered by size", {
  fit <- plain_case()$fit
  withr::local_seed(1)
  found <- cluster(fit, 3)
  nodes <- rbind(positions(fit), positions(fit, "attributes"))
  plain <- kmeans(nodes, 3, nstart = 200)
  cluster <- c(found$persons, found$attributes)
  expect_type(cluster, "integer")
  expect_named(cluster, rownames(nodes))
  expect_equal(sum(table(cluster, plain$cluster) > 0), 3)
  expect_false(is.unsorted(-tabulate(cluster)))
  expect_equal(found$explained, plain$betweenss / plain$totss)
  expect_equal(cluster_positions(fit, 3), found)
})

test_that("k may be one, or every node", {
  fit <- plain_case()$lsm
  expect_equal(cluster(fit, 1)$explained, 0)
  expect_equal(cluster(fit, 30)$explained, 1)
  expect_length(cluster(fit, 2)$attributes, 0)
  expect_error(cluster(fit, 31), class = "aplsm_error_too_many_clusters")
  for (k in list("a", 0, 2.5, NULL, NA_real_)) {
    expect_error(cluster(fit, k), "`k`", class = "aplsm_error_argument")
  }
  expect_error(cluster(fit, 2, nstart = 1), class = "aplsm_error_argument")
})

test_that("clusters found on a sample are refined on all nodes", {
  withr::local_seed(1)
  group <- rep(1:3, c(3000, 2000, 1000))
  nodes <- cbind(10 * group + rnorm(6000), rnorm(6000))
  found <- k_means(3, nodes, nodes[sample(6000, 200), ], 10)
  expect_equal(found$cluster, group)
})

test_that("several k are compared, and planted groups are found", {
  withr::local_seed(1)
  chance <- kronecker(diag(0.7, 3) + 0.02, matrix(1, 12, 12))
  network <- matrix(rbinom(36^2, 1, chance), 36)
  choice <- cluster(view_fit(network, NULL), 1:5)
  expect_equal(attr(choice, "best_k"), 3)
  expect_false(is.unsorted(choice$explained))
  expect_match(printed(choice), "widest at k = 3")
  expect_draws(autoplot(choice))
})

test_that("the silhouette follows its definition", {
  distances <- as.matrix(dist(c(0, 1, 4, 6, 20)))
  widths <- c(1 - 1 / 5, 1 - 1 / 4, 1 - 2 / 3.5, 1 - 2 / 5.5, 0)
  expect_equal(mean_silhouette(distances, c(1, 1, 3, 3, 4)), mean(widths))
})

test_that("the generic lives with other packages' cluster()", {
  expect_identical(cluster(letters), letters)
  expect_error(cluster(letters, 2), "a fit", class = "aplsm_error_argument")
  methods <- getNamespaceInfo("aplsm", "S3methods")
  expect_true(any(methods[, 1] == "cluster" & methods[, 4] %in% "caret"))

  skip_if_not_installed("survival")
  formula <- survival::Surv(time, status) ~ sex + cluster(litter)
  found <- suppressWarnings(survival::survfit(formula, survival::rats))
  expect_length(found$strata, 2)
})
