# Makes data/campus.rda, the simulated example. Run it from the package's root.
#
# Three circles of students stand around the corners of a triangle, with their
# hobbies near them. A friendship or a hobby has the log odds
# alpha - distance^2, as in the classic model.

set.seed(2019, "Mersenne-Twister", "Inversion", "Rejection")

on_circle <- function(degrees, radius) {
  radius * cbind(cos(degrees * pi / 180), sin(degrees * pi / 180))
}

squared_distances <- function(x, y) {
  outer(x[, 1], y[, 1], "-")^2 + outer(x[, 2], y[, 2], "-")^2
}

draw <- function(log_odds) {
  array(runif(length(log_odds)) < plogis(log_odds), dim(log_odds))
}

circle <- sample(rep(c(90, 210, 330), c(18, 17, 15)))
ids <- sprintf("S%02d", seq_along(circle))
students <- on_circle(circle, 1.3) + rnorm(2 * length(circle), sd = 0.38)

tied <- draw(0.3 - squared_distances(students, students))
pairs <- which(tied & lower.tri(tied), arr.ind = TRUE)
network <- data.frame(from = ids[pairs[, "col"]], to = ids[pairs[, "row"]])

angles <- c(
  choir = 68, theatre = 92, painting = 116, photography = 150, chess = 188,
  coding = 214, astronomy = 238, football = 312, rowing = 338, hiking = 10
)
radii <- c(1.9, 2.1, 1.8, 1.2, 1.9, 2.1, 1.8, 1.9, 2.1, 1.4)
hobbies <- on_circle(angles, radii)
has_hobby <- draw(1.8 - squared_distances(students, hobbies))
answers <- ifelse(has_hobby, "yes", "no")
colnames(answers) <- names(angles)

# Each student has one subject, with odds that fall with distance likewise.
subjects <- c("Arts", "Science", "Medicine")
odds <- exp(-squared_distances(students, on_circle(c(90, 210, 330), 1.1)))
subject <- apply(odds, 1, function(row) sample(subjects, 1, prob = row))

campus <- list(
  network = network,
  attributes = data.frame(
    id = ids, answers, subject = factor(subject, subjects)
  )
)
save(campus, file = "data/campus.rda", compress = "xz", version = 2)
