test_that("an id has one text, whatever its type", {
  for (id in list(1e5, 100000L, "100000", factor(1e5), "1e+05", I(1e5))) {
    expect_identical(as_ids(id), "100000")
  }
  expect_identical(
    as_ids(c(3e9, 1.5, NA, -0)), c("3000000000", "1.5", NA, "0")
  )
  expect_identical(as_ids(c("007", " a", "", " ")), c("007", " a", NA, NA))
})

test_that("long and labelled ids are read by value", {
  skip_if_not_installed("bit64")
  skip_if_not_installed("haven")
  long <- c("9007199254740993", "9007199254740992")
  expect_identical(match_ids(bit64::as.integer64(long), rev(long)), 2:1)
  edges <- data.frame(
    from = bit64::as.integer64(c(long, NA)),
    to = bit64::as.integer64(c(1, 1, NA))
  )
  expect_setequal(suppressMessages(read_net(edges))$persons, c("1", long))
  expect_identical(
    as_ids(haven::labelled(c(5, 1e5), c(a = 5))), as_ids(c(5, 1e5))
  )
})

test_that("match_ids() gives NA for unknown and missing ids", {
  ids <- c("a", "100000", "7", "1e+03")
  expect_identical(match_ids(c(7, 1e5, 8, NA, 7), ids), c(3L, 2L, NA, NA, 3L))
  expect_identical(match_ids(factor(c("7", NA, "a")), ids), c(3L, NA, 1L))
  expect_identical(match_ids("1e+03", ids), 4L)
  expect_identical(match_ids(character(), ids), integer())
})

test_that("a number is a label, not an index", {
  edges <- data.frame(from = c(279360686, 1e5), to = c("100000", "20"))
  data <- read_net(edges)
  expect_identical(data$persons, c("20", "100000", "279360686"))
  expect_identical(unname(rowSums(net_of(data))), c(1, 2, 1))
  expect_identical(
    read_net(cbind(c(9, 2, 2), c(4, 4, 9)))$persons, as_ids(c(2, 4, 9))
  )
})

test_that("ids that lost digits are refused", {
  edges <- data.frame(from = c(1e18, 2), to = c(2, 3))
  expect_refusal(read_net(edges), "id_digits", "Read them as text")
})

test_that("blank and repeated ids are refused", {
  table <- six_table
  table$id[[4]] <- ""
  expect_refusal(read_both(six_edges, table), "missing_id", "at 4")
  table$id[[4]] <- "p1"
  expect_refusal(read_both(six_edges, table), "duplicate_id", "\"p1\"")
  network <- six_network
  rownames(network)[[2]] <- "p1"
  expect_refusal(read_net(network), "duplicate_id", "rows of `network`")
})

test_that("ids that are nearly the same are pointed out", {
  for (near in c("P6", "p6 ", "p06")) {
    edges <- six_edges
    edges$to[[6]] <- near
    pair <- paste0("\"", near, "\" and \"p6\"")
    expect_told(read_both(edges, six_table), "no_attributes", pair)
    expect_told(read_net(rbind(edges, c("p1", "p6"))), "similar_ids", "differ")
  }
})
