# What the benchmarks share.

library(aplsm)
internal <- asNamespace("aplsm")

# The elapsed seconds of a function call: the median of several.
seconds <- function(run, times = 1) {
  median(replicate(times, system.time(run())[["elapsed"]]))
}

# The value of some code, and its elapsed seconds.
timed <- function(code) {
  elapsed <- system.time(value <- code)[["elapsed"]]
  list(value = value, seconds = elapsed)
}

# A fit from a fixed seed, without the messages on how the data was read.
seeded <- function(code, seed = 1) {
  set.seed(seed)
  suppressMessages(code)
}

# The most memory that this process has held, in GB. Linux only.
peak_gb <- function() {
  line <- grep("^VmHWM", readLines("/proc/self/status"), value = TRUE)
  as.numeric(gsub("[^0-9]", "", line)) * 1024 / 1e9
}

# A reference data set: its training ties, its attributes and its test pairs.
# Ends the script when APLSM_DATA does not say where to find it.
read_reference <- function(name) {
  folder <- file.path(Sys.getenv("APLSM_DATA"), name)
  if (!dir.exists(folder)) {
    message("Skipped: set APLSM_DATA to a folder that holds ", name, ".")
    quit(save = "no")
  }
  read <- function(part) read.csv(file.path(folder, paste0(part, ".csv.gz")))
  ties <- read("ties")
  held <- read("attributes")
  test <- read("test")
  ids <- as.character(seq_len(max(ties, held$person, test$from, test$to)))
  list(
    network = Matrix::sparseMatrix(
      c(ties$from, ties$to), c(ties$to, ties$from),
      x = 1, dims = rep(length(ids), 2), dimnames = list(ids, ids)
    ),
    attributes = Matrix::sparseMatrix(
      held$person, held$attribute,
      x = 1, dims = c(length(ids), max(held$attribute)),
      dimnames = list(ids, NULL)
    ),
    test = test
  )
}

held_out_auc <- function(fit, data) {
  internal$auc(predict(fit, pairs = data$test, type = "link"), data$test$tie)
}

hardware <- function() {
  info <- if (file.exists("/proc/cpuinfo")) readLines("/proc/cpuinfo")
  processor <- sub(".*: ", "", grep("^model name", info, value = TRUE))
  sprintf(
    "%s, %d cores, %s; R %s", c(processor, Sys.info()[["machine"]])[[1]],
    parallel::detectCores(), internal$cpp_instruction_sets()[[1]], getRversion()
  )
}

# Prints a table and saves it, for the performance vignette to show.
record <- function(name, table) {
  lines <- c(
    knitr::kable(
      table, "pipe",
      row.names = FALSE, format.args = list(big.mark = ",")
    ), "",
    sprintf("`make bench BENCH=%s` on %s.", name, hardware())
  )
  writeLines(lines)
  writeLines(lines, file.path("inst/benchmarks/results", paste0(name, ".md")))
}
