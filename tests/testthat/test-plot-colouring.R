test_that("persons are coloured by a factor column, or by its attributes", {
  withr::local_seed(1)
  table <- campus$attributes
  table$subject[2] <- NA
  fit <- view_fit(campus$network, table)
  fills <- drawn(plot(fit, colour = "subject"), "GeomPoint")[[1]]$fill
  expect_equal(match(fills, fills), match(table$subject, table$subject))

  columns <- fit$data$blocks$attributes$columns
  two <- columns$name[columns$source == "subject"][1:2]
  groups <- map_colouring(fit, two, FALSE)$persons
  expect_equal(as.integer(groups), as.integer(table$subject))
  expect_equal(levels(groups), c(sub("subject: ", "", two), "None of these"))
  expect_error(
    plot(fit, colour = columns$name[1:6]), "more than one",
    class = "aplsm_error_not_exclusive"
  )
  expect_error(plot(fit, colour = "subjct"), class = "aplsm_error_unknown_id")
})

test_that("an attribute's own values colour the persons", {
  case <- mixed_case()
  colours <- function(colour) map_colouring(case$fit, colour, FALSE)$persons
  expect_equal(colours("A7"), case$attributes[, "A7"])
  expect_equal(colours("A2") == "Yes", unname(case$attributes[, "A2"] == 1))
  expect_draws(plot(case$fit, color = "A7", labels = "none"))
  expect_error(colours(c("A1", "A7")), class = "aplsm_error_not_exclusive")
})

test_that("a vector is matched by its names, or else by position", {
  fit <- plain_case()$fit
  colours <- function(colour) map_colouring(fit, colour, FALSE)$persons
  named <- colours(c("9" = "b", "2" = "a", nobody = "c"))
  expect_equal(as.character(named), replace(rep(NA, 30), c(2, 9), c("a", "b")))
  expect_equal(unname(colours(1:30 / 2)), 1:30 / 2)
  expect_equal(nlevels(colours(rep(1:3, 10))), 3)
  expect_equal(sum(colours(paste0("x", 1:30)) == "19 others"), 19)
  expect_draws(plot(fit, colour = paste0("x", 1:30), labels = "none"))
})

test_that("only attributes are triangles, whatever the colouring", {
  withr::local_seed(1)
  fit <- plain_case()$fit
  for (colour in list("A2", letters[rep(1:10, 3)], 1:30 / 2, cluster(fit, 6))) {
    points <- drawn(plot(fit, colour = colour), "GeomPoint")
    expect_false(any(points[[1]]$shape %in% 24:25))
    expect_equal(points[[2]]$shape, rep(24, 8))
    expect_equal(points[[2]]$colour, rep("black", 8))
    expect_gt(min(points[[2]]$size), max(points[[1]]$size))
  }
})

test_that("without persons, the attributes' legend names the clusters", {
  clusters <- seeded(cluster(plain_case()$fit, 2))
  built <- ggplot2::ggplot_build(plot(clusters, persons = FALSE))
  expect_identical(
    built$plot$scales$get_scales("colour")$get_labels(),
    cluster_names(clusters)[sort(unique(as.integer(clusters$attributes)))]
  )
})

test_that("attributes are coloured by a vector, by name or in order", {
  fit <- plain_case()$fit
  fills <- function(colour) {
    map <- plot(fit, colour_attributes = colour, persons = FALSE)
    fills <- drawn(map, "GeomPoint")[[1]]$fill[order(map$data$row)]
    match(fills, unique(fills))
  }
  expect_equal(fills(rep(c("x", "y"), c(3, 5))), rep(1:2, c(3, 5)))
  expect_equal(fills(c(A4 = "x", A2 = "y")), c(1, 2, 1, 3, 1, 1, 1, 1))
  expect_equal(fills(1:8 / 2), 1:8)
  expect_error(fills(c(B = "x")), class = "aplsm_error_unknown_id")
  expect_error(
    plot(plain_case()$lsm, color_attributes = "x"),
    class = "aplsm_error_absent_part"
  )

  # A value for each of the user's columns goes to all of its levels.
  scales <- c("a", "b", "a", "c")
  map <- plot(blocks_case()$fit, colour_attributes = scales, persons = FALSE)
  expect_equal(map$data$key[order(map$data$row)], c("1", "2", "1", rep("3", 3)))
  expect_draws(map)
})
