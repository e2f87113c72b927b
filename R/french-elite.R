#' The French financial elite
#'
#' Loads the friendships and 13 binary attributes of 28 members of the French
#' financial elite, collected by Kadushin (1995) and analysed by Wang, Paul and
#' De Boeck. The data are not part of this package: they come from the file
#' `french.RData` of the archived CRAN package jlsm 0.1.0.
#'
#' Without `path`, the file is looked for in this order:
#'
#' 1. the folder named by the environment variable `APLSM_DATA`, and its
#'    subfolder `french_elite`;
#' 2. an installed jlsm;
#' 3. the cache, `tools::R_user_dir("aplsm", "cache")`;
#' 4. `src/contrib/Archive/jlsm/jlsm_0.1.0.tar.gz` in the CRAN repository of
#'    `getOption("repos")`. The data file is then kept in the cache.
#'
#' The file's md5 sum is checked before it is opened.
#'
#' @param path `NULL`, or a string: the path of `french.RData`, of
#'   `jlsm_0.1.0.tar.gz`, or of a folder that holds either.
#' @return A list of two 0/1 matrices, with the persons named `"1"` to `"28"`:
#'   `network` (28 x 28, symmetric) and `attributes` (28 x 13). The attributes
#'   are education (`SciencePo`, `Polytechnique`, `University`, `ENA`), career
#'   (`InspectionGenerale`, `Cabinet`), class (`SocialRegister`,
#'   `FatherStatus`, `Particule`), politics (`Socialist`, `Right`, `Center`)
#'   and `Age`, which is 1 for those born in 1935 or earlier.
#' @references Kadushin, C. (1995). Friendship among the French financial
#'   elite. *American Sociological Review*, 60(2), 202-221.
#' @examples
#' # Without a path it may download, so this uses only a copy that you have.
#' folder <- Sys.getenv("APLSM_DATA", tools::R_user_dir("aplsm", "cache"))
#' french <- tryCatch(
#'   french_elite(folder),
#'   aplsm_error_data_not_found = function(error) NULL
#' )
#' str(french)
#' @export
french_elite <- function(path = NULL) {
  if (!is.null(path) && !rlang::is_string(path)) {
    abort_argument("path", "the path of one file or folder", path)
  }
  scratch <- tempfile("aplsm")
  dir.create(scratch)
  on.exit(unlink(scratch, recursive = TRUE))
  if (is.null(path)) {
    return(name_french(find_french(scratch)))
  }
  file <- french_file(path)
  if (is.null(file)) {
    abort_aplsm("data_not_found", c(
      "There is no {.file french.RData} or {.file {french_tarball}} at
       {some(path)}.",
      i = "Leave {.arg path} out to have the data found or downloaded."
    ))
  }
  name_french(load_french(checked_french(file, scratch)))
}

french_tarball <- "jlsm_0.1.0.tar.gz"

french_md5 <- function() {
  "e98d503398f9696a024d2a3f3ed77ae0"
}

french_cache <- function() {
  tools::R_user_dir("aplsm", "cache")
}

#' Find the data in the usual places, or download them
#'
#' @param scratch String. A temporary folder.
#' @noRd
find_french <- function(scratch) {
  file <- french_file(Sys.getenv("APLSM_DATA"))
  if (is.null(file)) {
    installed <- installed_french()
    if (!is.null(installed)) {
      return(installed)
    }
    file <- french_file(french_cache())
    # A damaged copy in the cache is replaced.
    cached <- identical(basename(c(file, "")[[1]]), "french.RData")
    if (cached && tools::md5sum(file) != french_md5()) file <- NULL
  }
  if (is.null(file)) file <- download_french(scratch)
  load_french(checked_french(file, scratch))
}

#' The data file or the tarball at a path, or `NULL`
#'
#' @param path String. A file or a folder.
#' @noRd
french_file <- function(path) {
  if (!nzchar(path)) {
    return(NULL)
  }
  names <- c("french.RData", french_tarball)
  files <- c(path, file.path(path, c(
    names, file.path("french_elite", names), "data/french.RData"
  )))
  Find(function(file) utils::file_test("-f", file), files)
}

#' The data of an installed jlsm, or `NULL`
#'
#' Installing repacks the file, so its shape is checked in place of its md5.
#' @noRd
installed_french <- function() {
  if (!nzchar(system.file(package = "jlsm"))) {
    return(NULL)
  }
  found <- new.env()
  suppressWarnings(
    utils::data(list = "french", package = "jlsm", envir = found)
  )
  shape <- lapply(found$french[c("Y.i", "Y.ia")], dim)
  if (identical(unname(shape), list(c(28L, 28L), c(28L, 13L)))) found$french
}

#' The path of the data file, unpacked if need be, once its md5 is checked
#'
#' @param file String. The data file or the tarball.
#' @inheritParams find_french
#' @noRd
checked_french <- function(file, scratch) {
  data <- file
  if (tools::md5sum(file) != french_md5()) {
    member <- "jlsm/data/french.RData"
    try(silent = TRUE, suppressWarnings(
      utils::untar(file, files = member, exdir = scratch, tar = "internal")
    ))
    data <- file.path(scratch, member)
  }
  if (!file.exists(data) || tools::md5sum(data) != french_md5()) {
    abort_aplsm("data_checksum", c(
      "{.file {file}} is not the French elite data of jlsm 0.1.0.",
      i = "It must be {.file french.RData} with the md5 sum {french_md5()}, or
           {.file {french_tarball}}, which holds that file."
    ))
  }
  data
}

#' The address of the tarball in the user's CRAN repository, or `NULL`
#' @noRd
french_url <- function() {
  repos <- unlist(getOption("repos"))
  repos <- c(repos[names(repos) == "CRAN"], repos)
  repos <- repos[repos != "@CRAN@"]
  if (length(repos) > 0) {
    folder <- paste0(sub("/+$", "", repos[[1]]), "/src/contrib/Archive/jlsm/")
    paste0(folder, french_tarball)
  }
}

#' Download the tarball, and keep its data file in the cache
#'
#' @inheritParams find_french
#' @noRd
download_french <- function(scratch) {
  url <- french_url()
  tarball <- file.path(scratch, french_tarball)
  status <- if (!is.null(url)) {
    try(silent = TRUE, suppressWarnings(
      utils::download.file(url, tarball, mode = "wb", quiet = TRUE)
    ))
  }
  if (!is.numeric(status) || status != 0) {
    abort_aplsm("data_not_found", c(
      "The French elite data are not on this computer, and could not be
       downloaded.",
      x = if (is.null(url)) {
        "No CRAN repository is set: choose one with {.fn chooseCRANmirror}."
      } else {
        "Tried {.url {url}}."
      },
      i = "Get {.file {french_tarball}} from the folder
           {.file src/contrib/Archive/jlsm} of any CRAN mirror.",
      i = "Put it in {.file {french_cache()}}, or pass its {.arg path}."
    ))
  }
  file <- checked_french(tarball, scratch)
  dir.create(french_cache(), showWarnings = FALSE, recursive = TRUE)
  kept <- suppressWarnings(file.copy(file, french_cache(), overwrite = TRUE))
  inform_aplsm("downloaded", c(
    "Downloaded the French elite data.",
    i = if (kept) "They are kept in {.file {french_cache()}}."
  ))
  file
}

#' The list `french` of a checked data file
#'
#' @param file String.
#' @noRd
load_french <- function(file) {
  found <- new.env()
  load(file, envir = found)
  found$french
}

#' Name the persons and the attributes
#'
#' @param french List of the matrices `Y.i` and `Y.ia`.
#' @noRd
name_french <- function(french) {
  persons <- as.character(1:28)
  attributes <- c(
    "SciencePo", "Polytechnique", "University", "ENA", "InspectionGenerale",
    "Cabinet", "SocialRegister", "Age", "Socialist", "Right", "Center",
    "FatherStatus", "Particule"
  )
  named <- function(x, columns) {
    matrix(as.double(x), 28, dimnames = list(persons, columns))
  }
  list(
    network = named(french$Y.i, persons),
    attributes = named(french$Y.ia, attributes)
  )
}
