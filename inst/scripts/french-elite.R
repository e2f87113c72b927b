# The code of vignette("french-elite"), written by `make vignettes`.
# Run it with Rscript, which saves the figures in Rplots.pdf, or with
# source(echo = TRUE).

# three fits ----
library(aplsm)
french <- french_elite()

set.seed(1)
joint <- aplsm(french$network, french$attributes)
network_only <- lsm(french$network)
attributes_only <- blsm(french$attributes)
joint

# figure 4 ----
plot(
  joint,
  compare = list(BLSM = attributes_only, APLSM = joint), figure_size = c(8, 4.6)
)

# figure 5 ----
plot(
  joint,
  compare = list(LSM = network_only, BLSM = attributes_only, APLSM = joint),
  attributes = FALSE, labels = "persons", figure_size = c(9, 3.9)
)

# figure 6 ----
assessment <- assess(joint)
plot(assessment, "roc")

# figure 7 ----
plot(assessment, "ranks", "network")
plot(assessment, "distances", "network")

# figure 8 ----
plot(assessment, "ranks", "attributes")

# figure 9 ----
two <- cluster(joint, k = 2)
plot(assessment, "distances", "attributes")
plot(two, "ties")

# two clusters ----
two

# figure 10 ----
key <- c("ENA", "Socialist", "Center", "Right", "SocialRegister")
half <- c(4.2, 4.8)
plot(two, attributes = key, figure_size = half)
plot(two, persons = FALSE, figure_size = half)

# three clusters ----
three <- cluster(joint, k = 3)
three

# figure 11 ----
plot(three, attributes = key, figure_size = half)
plot(three, persons = FALSE, figure_size = half)

# figure 12 ----
plot(three, "attributes", attributes = key)

# figure 13 ----
plot(three, "ties")

# figure 14 ----
party <- c("Socialist", "Center", "Right")
plot(joint, colour = party, attributes = party, figure_size = half)
plot(joint, colour = "ENA", attributes = "ENA", figure_size = half)

# comparison ----
median_tie <- function(clusters, one, other = one) {
  ends <- sort(clusters$attributes[c(one, other)])
  ties <- summary(clusters)$ties
  ties$median[ties$from == ends[[1]] & ties$to == ends[[2]]]
}
distance <- with(assessment$distances, setNames(median, group))
spearman <- assessment$spearman
high <- "SocialRegister"
poly <- "Polytechnique"

numbers <- rbind(
  "Median tie, left" = c(0.29, median_tie(two, "Socialist")),
  "Median tie, right" = c(0.22, median_tie(two, "Right")),
  "Median tie, left and right" = c(0.05, median_tie(two, "Socialist", "Right")),
  "Median tie, HighClass" = c(0.36, median_tie(three, high)),
  "Median tie, ENA" = c(0.32, median_tie(three, "ENA")),
  "Median tie, Polytechnique" = c(0.36, median_tie(three, poly)),
  "Median tie, HighClass and Polytechnique" =
    c(0.06, median_tie(three, high, poly)),
  "Median tie, HighClass and ENA" = c(0.02, median_tie(three, high, "ENA")),
  "Median tie, ENA and Polytechnique" = c(0.11, median_tie(three, "ENA", poly)),
  "Variance explained, three clusters" = c(0.639, three$explained),
  "Spearman, degree" = c(-0.53, spearman[["degree"]]),
  "Variance explained, two clusters" = c(0.504, two$explained),
  "Median distance, friends" = c(0.75, distance[["Tie"]]),
  "Median distance, not friends" = c(1.60, distance[["No tie"]]),
  "Median distance, attribute present" = c(1.13, distance[["Present"]]),
  "Median distance, attribute absent" = c(1.71, distance[["Absent"]]),
  "Spearman, sum score" = c(-0.92, spearman[["sum_score"]]),
  "Spearman, attribute correlation" = c(-0.62, spearman[["correlation"]]),
  "Congruence, LSM with APLSM" = c(0.96, congruence(network_only, joint)),
  "Congruence, BLSM with APLSM" = c(0.91, congruence(attributes_only, joint))
)
rounding <- 0.005
agree <- abs(numbers[, 1] - numbers[, 2]) <= rounding
data.frame(
  Statistic = rownames(numbers), Paper = numbers[, 1],
  Here = round(numbers[, 2], 3), Agree = ifelse(agree, "yes", "no")
)

# clusters in the paper ----
in_paper <- list(
  left = c(
    "Socialist", "InspectionGenerale", "ENA", "Cabinet", "University",
    "Polytechnique", "Center"
  ),
  high = c("Right", "FatherStatus", "SocialRegister", "Particule", "Age"),
  poly = c("Polytechnique", "Center")
)
is_cluster <- function(members, clusters) {
  own <- clusters$attributes == clusters$attributes[[members[[1]]]]
  setequal(members, names(which(own)))
}
mapply(is_cluster, in_paper, list(two, three, three))
