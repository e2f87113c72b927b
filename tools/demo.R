# Fits the example, prints the fit and saves its map.
#
#   Rscript tools/demo.R MAP.png

library(aplsm)

set.seed(1)
fit <- aplsm(campus$network, campus$attributes)
print(fit)

path <- commandArgs(trailingOnly = TRUE)[[1]]
grDevices::pdf(NULL)
ggplot2::ggsave(path, plot(fit), width = 7, height = 6, dpi = 150, bg = "white")
cat("\nThe map is in ", path, "\n", sep = "")
