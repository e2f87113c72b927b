test_that("self-loops and repeated ties are dropped and counted", {
  edges <- rbind(six_edges, six_edges[c(1, 1, 2), ], c("p5", "p5"))
  expect_told(read_net(edges), "self_loops", "1 self-loop.")
  data <- expect_told(read_net(edges), "repeated_ties", "3 repeated ties")
  expect_identical(data, read_net(six_network))
})

test_that("a missing end is an error that names the rows", {
  edges <- rbind(c(NA, NA), six_edges, c("p1", NA), c("", "p2"))
  expect_refusal(read_net(edges), "missing_id", "rows 8, 9")
})

test_that("factors with different levels are read by their text", {
  edges <- data.frame(lapply(six_edges, factor))
  expect_identical(read_net(edges), read_net(six_network))
})

test_that("an edge list with no ties is an empty network", {
  data <- expect_told(read_both(six_edges[0, ], six_table), "isolates", "6 p")
  expect_identical(net_of(data), 0 * six_network)
})

test_that("repeated rows of a count network add up", {
  edges <- rbind(six_edges, six_edges[1, ], c("p2", "p1"))
  data <- expect_told(
    read_net(edges, network_family = "zip", directed = FALSE),
    "repeated_ties", "Added 1 repeated tie"
  )
  expect_identical(net_of(data), replace(six_network, c(2, 7), 3))
})

test_that("repeated gaussian weights must agree", {
  edges <- cbind(six_edges, weight = -1:4 / 2)
  once <- read_net(edges, network_family = "gaussian")
  edges <- rbind(edges, edges[1, ])
  twice <- suppressMessages(read_net(edges, network_family = "gaussian"))
  expect_identical(twice, once)
  edges$weight[[7]] <- 8
  expect_refusal(
    read_net(edges, network_family = "gaussian"),
    "conflicting_ties", "\"p1\", \"p2\""
  )
})

test_that("a list of persons and events is pointed out", {
  edges <- expand.grid(person = six_ids, event = c("e1", "e2"))
  expect_told(read_net(edges), "two_mode", "blsm()")
})
