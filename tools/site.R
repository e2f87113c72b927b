# Builds the pkgdown site in build/site, without the internet, from the
# installed package. With `index`, builds only the reference index, which fails
# if it leaves out a help page or names one that does not exist.
#
#   Rscript tools/site.R [index]

options(pkgdown.internet = FALSE)
site <- pkgdown::as_pkgdown(override = list(destination = "build/site"))

if (identical(commandArgs(trailingOnly = TRUE), "index")) {
  # pkgdown only warns about some of these faults.
  options(warn = 2)
  pkgdown::init_site(site)
  pkgdown::build_reference_index(site)
} else {
  pkgdown::build_site(
    site,
    preview = FALSE, install = FALSE, new_process = FALSE
  )
}
