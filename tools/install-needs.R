# Installs the packages that fields of DESCRIPTION name and that are missing or
# too old.
#
#   Rscript tools/install-needs.R LIBRARY FIELD...

#' The packages in some fields of DESCRIPTION
#'
#' @param fields Character vector.
#' @return Their least versions, named by package.
read_needs <- function(fields) {
  text <- read.dcf("DESCRIPTION", fields)
  if (anyNA(text)) {
    stop("DESCRIPTION has no field ", toString(fields[is.na(text)]))
  }
  entries <- gsub("\\s", "", unlist(strsplit(text, ",")))
  versions <- ifelse(grepl(">=", entries), gsub(".*>=|\\)", "", entries), "0.0")
  stats::setNames(versions, sub("\\(.*", "", entries))
}

#' The names of the packages that are missing or too old
#'
#' @param needs Named character vector, from `read_needs()`.
unmet <- function(needs) {
  met <- vapply(seq_along(needs), function(k) {
    package <- names(needs)[[k]]
    nzchar(system.file(package = package)) &&
      utils::packageVersion(package) >= needs[[k]]
  }, logical(1))
  unique(names(needs)[!met])
}

# Debian's r-cran packages serve only Debian's own R.
can_use_apt <- function() {
  Sys.info()[["effective_user"]] == "root" && R.home() == "/usr/lib/R" &&
    nzchar(Sys.which("apt-get"))
}

#' Install the packages that Debian has built
#'
#' @param packages Character vector.
install_from_apt <- function(packages) {
  system2("apt-get", c("update", "-qq"))
  built <- intersect(
    paste0("r-cran-", tolower(packages)),
    system2("apt-cache", c("pkgnames", "r-cran-"), stdout = TRUE)
  )
  if (length(built) > 0) {
    system2(
      "apt-get", c("install", "-qq", "--no-install-recommends", built),
      env = "DEBIAN_FRONTEND=noninteractive"
    )
  }
}

#' Install from the user's CRAN repository, or else the first that R lists
#'
#' @param packages Character vector.
#' @param library String. The folder to install into.
install_from_cran <- function(packages, library) {
  repositories <- getOption("repos")
  if (length(repositories) == 0 || "@CRAN@" %in% repositories) {
    utils::chooseCRANmirror(ind = 1, local.only = TRUE)
    message("No CRAN repository is set. Using ", getOption("repos")[["CRAN"]])
  }
  options(install.packages.compile.from.source = "never", timeout = 600)
  utils::install.packages(packages, library, Ncpus = 2)
}

arguments <- commandArgs(trailingOnly = TRUE)
target <- arguments[[1]]
fields <- arguments[-1]
dir.create(target, recursive = TRUE, showWarnings = FALSE)
.libPaths(c(target, .libPaths()))

needs <- read_needs(fields)
if (length(unmet(needs)) > 0 && can_use_apt()) install_from_apt(unmet(needs))
if (length(unmet(needs)) > 0) install_from_cran(unmet(needs), .libPaths()[[1]])

# Tests skip what needs a suggested package, so the rest can still run.
if (length(unmet(needs)) > 0) {
  message("Could not install ", toString(unmet(needs)), ": see above for why.")
  required <- unlist(lapply(setdiff(fields, "Suggests"), read_needs))
  quit(status = as.integer(length(unmet(required)) > 0))
}
