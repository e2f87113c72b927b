# Knits each vignettes/*.Rmd.orig to an .Rmd that holds its results, so that
# installing the package needs neither the French data nor the time of the
# simulations. Writes each one's code to inst/scripts as well.
#
# Usage: Rscript tools/precompute-vignettes.R [name ...]
# It needs the package installed, and pngquant to keep the figures small.

if (!nzchar(Sys.which("pngquant"))) {
  stop("pngquant is not on the PATH. Install it, as your system's package.")
}

#' An image with its alt text, and after a chunk's last one the caption
#'
#' @param file String. The image's path.
#' @param options List. The chunk's options, for this image.
figure_html <- function(file, options) {
  image <- sprintf(
    '<img src="%s" alt="%s" width="%s" style="border: none" />',
    file, options$fig.alt, options$out.width
  )
  last <- options$fig.cur == options$fig.num
  paste0(image, if (last) sprintf("\n\n*%s*\n\n", options$fig.cap))
}

#' Knit one vignette, and shrink its figures to a palette
#'
#' @param name String. The vignette's file name, without its ending.
knit_vignette <- function(name) {
  home <- setwd("vignettes")
  on.exit(setwd(home))
  figures <- function() Sys.glob(paste0("figures/", name, "-*.png"))
  unlink(figures())
  knitr::opts_chunk$set(
    collapse = TRUE, comment = "#>", error = FALSE,
    fig.path = paste0("figures/", name, "-"), dpi = 130, dev = "png",
    dev.args = list(type = "cairo"), out.width = "100%"
  )
  knitr::render_markdown()
  knitr::knit_hooks$set(plot = figure_html)
  knitr::knit(
    paste0(name, ".Rmd.orig"), paste0(name, ".Rmd"),
    quiet = TRUE, envir = new.env(parent = globalenv())
  )
  options <- c("--force", "--strip", "--nofs", "--ext", ".png", "48")
  stopifnot(system2("pngquant", c(options, figures())) == 0)
}

#' Write a vignette's code as a script, with a heading for each chunk
#'
#' @inheritParams knit_vignette
write_script <- function(name) {
  script <- file.path("inst", "scripts", paste0(name, ".R"))
  source <- file.path("vignettes", paste0(name, ".Rmd.orig"))
  code <- readLines(knitr::purl(source, tempfile(), quiet = TRUE))
  code <- code[!startsWith(code, "#|")]
  heading <- startsWith(code, "## ----")
  labels <- sub("^## ----(.*?)-*$", "\\1", code[heading], perl = TRUE)
  code[heading] <- paste("#", gsub("-", " ", labels), "----")
  code <- gsub("\n{3,}", "\n\n", trimws(paste(code, collapse = "\n")))
  writeLines(c(
    sprintf('# The code of vignette("%s"), written by `make vignettes`.', name),
    "# Run it with Rscript, which saves the figures in Rplots.pdf, or with",
    "# source(echo = TRUE).", "", code
  ), script)
}

# A data frame is a table in the vignette, and plain output in the script.
registerS3method("knit_print", "data.frame", function(x, ...) {
  table <- knitr::kable(x, "pipe", row.names = FALSE)
  knitr::asis_output(paste(c("", table, ""), collapse = "\n"))
}, asNamespace("knitr"))

chosen <- commandArgs(trailingOnly = TRUE)
if (length(chosen) == 0) {
  chosen <- sub("\\.Rmd\\.orig$", "", dir("vignettes", "\\.Rmd\\.orig$"))
}
for (name in chosen) {
  write_script(name)
  knit_vignette(name)
}
