# Six persons for the tests of the input layer, and ways to read it.

six_ids <- c("p1", "p2", "p3", "p4", "p5", "p6")

six_edges <- data.frame(
  from = c("p1", "p1", "p2", "p3", "p4", "p2"),
  to = c("p2", "p3", "p3", "p4", "p5", "p6")
)

six_network <- matrix(0, 6, 6, dimnames = list(six_ids, six_ids))
six_network[as.matrix(six_edges)] <- 1
six_network <- six_network + t(six_network)

six_matrix <- cbind(sings = c(1, 0, 1, 0, 0, 1), runs = c(0, 0, 1, 1, 1, 0))
rownames(six_matrix) <- six_ids

six_table <- data.frame(id = six_ids, six_matrix, row.names = NULL)

read_both <- function(network, attributes = NULL, ...) {
  read_data(network, attributes, c("network", "attributes"), ...)
}

read_net <- function(network, ...) {
  read_data(network, NULL, "network", ...)
}

read_attr <- function(attributes, ...) {
  read_data(NULL, attributes, "attributes", ...)
}

# The data's network as a dense matrix, with a zero diagonal.
net_of <- function(data) {
  x <- observed_matrix(suppressMessages(data), "network")
  diag(x) <- 0
  x
}

attr_of <- function(data) {
  observed_matrix(suppressMessages(data), "attributes")
}

# The attributes that one column gives, without row names.
attr_of_column <- function(x, ...) {
  table <- list2DF(list(id = paste0("p", seq_along(x)), x = x))
  `rownames<-`(attr_of(read_attr(table, ...)), NULL)
}

# What a reader makes of some lines of a file.
csv_of <- function(..., reader = utils::read.csv, args = list()) {
  file <- withr::local_tempfile(fileext = ".csv")
  writeLines(c(...), file, useBytes = TRUE)
  suppressMessages(suppressWarnings(do.call(reader, c(list(file), args))))
}

csv_lines <- function(x, ...) {
  utils::capture.output(utils::write.csv(x, quote = FALSE, ...))
}

# Expect an error, or a message, of one cause whose text has some words.
expect_refusal <- function(code, cause, words) {
  error <- testthat::expect_error(
    suppressMessages(code),
    class = paste0("aplsm_error_", cause)
  )
  text <- gsub("\\s+", " ", cli::ansi_strip(conditionMessage(error)))
  testthat::expect_match(text, words, fixed = TRUE)
}

expect_told <- function(code, cause, words) {
  told <- character()
  result <- withCallingHandlers(code, aplsm_message = function(message) {
    if (inherits(message, paste0("aplsm_message_", cause))) {
      told <<- c(told, cli::ansi_strip(conditionMessage(message)))
    }
    invokeRestart("muffleMessage")
  })
  text <- gsub("\\s+", " ", paste(told, collapse = " "))
  testthat::expect_match(text, words, fixed = TRUE)
  invisible(result)
}

# A column of every kind, most with a missing cell.
questionnaire <- data.frame(
  id = six_ids, flag = c(0, 1, 1, 0, NA, 1), pair = c(1, 2, 2, 1, 1, 1),
  agree = c(0L, 4L, 2L, 4L, NA, 0L), height = c(1.7, 1.8, 1.6, NA, 1.9, 1.7),
  mood = ordered(c(1, 3, NA, 3, 1, 1), 1:3, c("bad", "fair", "good")),
  sex = c("m", "f", "f", "m", NA, "f"),
  sings = c("yes", "no", "Yes", "no", "yes", "n"),
  runs = c(TRUE, FALSE, TRUE, NA, TRUE, TRUE),
  clubs = c("art", "art;judo", "judo", NA, "judo", "art")
)

# Two classes of four pupils, whose numbers start again in each. Pupil b4 has no
# tie.
pupils <- data.frame(
  id = paste0(rep(c("a", "b"), each = 4), 1:4),
  class = rep(c("A", "B"), each = 4),
  age = c(11, 12.5, 11.5, 13, 12, 14.5, 13.5, 11),
  club = c("art", "judo", "art", "judo", "art", "art", "judo", "judo")
)

class_ties <- data.frame(
  from = c("a1", "a2", "a2", "a3", "a4", "b1", "b2", "b3", "b1"),
  to = c("a2", "a1", "a3", "a1", "a2", "b2", "b1", "b1", "b3"),
  class = rep(c("A", "B"), c(5, 4))
)

class_network <- matrix(0, 8, 8, dimnames = list(pupils$id, pupils$id))
class_network[as.matrix(class_ties[1:2])] <- 1

# The same as it is observed: pairs from two classes are unknown.
class_observed <- class_network
class_observed[outer(pupils$class, pupils$class, "!=")] <- NA

# A table whose ids have lost the letter of their class.
with_local_ids <- function(x) {
  ids <- intersect(c("id", "from", "to"), names(x))
  replace(x, ids, lapply(x[ids], function(id) as.integer(substring(id, 2))))
}

# A block as a dense named matrix, with NA where nothing was observed.
observed_matrix <- function(data, what) {
  cells <- data$blocks[[what]]$cells
  values <- as.matrix(
    cells_matrix(cells, list(data$persons, node_names(data, what)))
  )
  rows <- seq_len(nrow(values))
  for (column in seq_len(ncol(values))) {
    values[!in_region(data, what, rows, column), column] <- NA
  }
  values
}
