#' Friendships and hobbies of 50 students (simulated)
#'
#' Simulated data, which describe no real people. They are drawn from the
#' classic model, with the students in three circles of friends.
#'
#' @format A list of two data frames:
#' \describe{
#'   \item{`network`}{The undirected friendships, one per row: `from` and `to`.}
#'   \item{`attributes`}{One row per student: the `id` (`"S01"` to `"S50"`),
#'     ten hobbies as `"yes"` or `"no"`, and the `subject`, a factor with three
#'     levels.}
#' }
#' @source The script `data-raw/campus.R` in the package's repository.
#' @examples
#' head(campus$network)
#' head(campus$attributes)
"campus"
