# Runs a script as a reader would, in an empty folder, and fails on a warning or
# if it draws nothing.
#
#   Rscript .ci/run-script.R SCRIPT

script <- normalizePath(commandArgs(trailingOnly = TRUE)[[1]], mustWork = TRUE)
setwd(tempdir())
options(warn = 2)

grDevices::png("figure-%03d.png", width = 7, height = 6, units = "in", res = 72)
source(script, local = new.env(), print.eval = TRUE)
grDevices::graphics.off()

figures <- length(list.files(pattern = "^figure-.*\\.png$"))
cat(basename(script), "drew", figures, "figures\n")
quit(status = as.integer(figures == 0))
