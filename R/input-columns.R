# Reading one column of an attribute table. The result is a list:
#
# kind     "number", "answer" (yes or no), "levels" or "refused".
# values   Doubles; for levels, integer codes.
# levels   For levels, their text.
# labels   NULL, or haven's value labels.
# notes    Named character vector: what the user should hear of, by class.
# reason   For a refused column, what it holds.

missing_words <- c(
  "na", "n/a", "<na>", "nan", "null", "#n/a", "#null!", "#div/0!", "#value!",
  "#ref!", "#num!"
)
missing_marks <- c(".", "-", "--", "?")

answer_words <- matrix(ncol = 2, byrow = TRUE, c(
  "no", "yes", "n", "y", "false", "true", "f", "t", "0", "1",
  "unchecked", "checked", "not selected", "selected", "non", "oui",
  "faux", "vrai", "nein", "ja", "falsch", "wahr", "nee", "si",
  "n\u00e3o", "sim", "nej", "s\u00ed"
))

#' 1 for yes, 0 for no and `NA` for other text
#'
#' @param x Character vector, without outer spaces.
#' @noRd
parse_answers <- function(x) {
  as.double(match(tolower(x), answer_words) > nrow(answer_words))
}

#' Are some distinct values all a yes or a no?
#'
#' An "F" with no "T" beside it stands for female rather than false.
#'
#' @param x Character vector.
#' @noRd
are_answers <- function(x) {
  x <- tolower(x)
  all(x %in% answer_words) && (!"f" %in% x || "t" %in% x)
}

#' The values of a labelled column, with SPSS missing codes as `NA`
#'
#' @param x A `haven_labelled` vector.
#' @noRd
without_missing_codes <- function(x) {
  values <- as.vector(unclass(x))
  range <- attr(x, "na_range")
  missing <- values %in% attr(x, "na_values")
  if (!is.null(range)) {
    missing <- missing | (values >= range[[1]] & values <= range[[2]])
  }
  replace(values, which(missing), NA)
}

#' A numeric or logical column as plain doubles
#'
#' @param x Any vector that holds numbers.
#' @noRd
bare_numbers <- function(x) {
  if (inherits(x, "haven_labelled")) x <- without_missing_codes(x)
  if (inherits(x, "integer64")) x <- bare_ids(x)
  as.double(unclass(x))
}

#' Read one column
#'
#' @param x Any vector.
#' @param family String. The family stated for this very column, or `NA`.
#' @noRd
read_column <- function(x, family = NA) {
  if (inherits(x, "haven_labelled")) {
    return(read_labelled(x, family))
  }
  if (inherits(x, c("Date", "POSIXt", "hms"))) {
    return(refusal("dates or times"))
  }
  if (is_text(x)) {
    return(read_text(x, family))
  }
  if (!typeof(x) %in% c("logical", "integer", "double")) {
    return(refusal(paste("values of type", typeof(x))))
  }
  list(
    kind = if (is.logical(x)) "answer" else "number", values = bare_numbers(x)
  )
}

#' A column that cannot be an attribute
#'
#' @param reason String. What it holds.
#' @noRd
refusal <- function(reason) {
  list(kind = "refused", reason = reason)
}

#' Read a labelled column: by its labels if every value has one
#'
#' @inheritParams read_column
#' @noRd
read_labelled <- function(x, family) {
  values <- without_missing_codes(x)
  labels <- attr(x, "labels", exact = TRUE)
  seen <- sort(unique(values[!is_blank(values)]))
  named <- seen %in% labels
  as_codes <- family %in% c("poisson", "gaussian", "zip")
  if (!as_codes && (all(named) || is.character(values))) {
    column <- read_text(labelled_factor(values, labels), family)
    column$labels <- labels
    return(column)
  }
  column <- read_column(values, family)
  if (!as_codes && any(named)) {
    column$notes <- c(partly_labelled = some(names(labels)[labels %in% seen]))
  }
  column
}

#' Values as a factor of their labels; a value with no label stands for itself
#'
#' @param values Numeric or character vector.
#' @param labels Named vector of the same type.
#' @noRd
labelled_factor <- function(values, labels) {
  seen <- sort(unique(values), method = "radix")
  text <- as.character(names(labels))[match(seen, labels)]
  text[is.na(text)] <- as_ids(seen[is.na(text)])
  factor(text, unique(text))[match(values, seen)]
}

#' A text column as its distinct values and each row's place among them
#'
#' @param x Character vector or factor.
#' @return A list: `text`, `codes`, and the `blanks` that were read as missing.
#' @noRd
distinct_text <- function(x) {
  if (is.factor(x)) {
    raw <- levels(x)
    codes <- as.integer(x)
    raw[tabulate(codes, length(raw)) == 0] <- NA
  } else {
    x <- as.character(x)
    raw <- unique(x)
    codes <- match(x, raw)
  }
  text <- squish(raw)
  blank <- tolower(text) %in% missing_words
  marks <- text %in% missing_marks
  rest <- text[!is.na(text) & !blank & !marks]
  if (any(marks) && !anyNA(parse_ties(rest))) blank <- blank | marks
  kept <- unique(text[!is.na(text) & !blank])
  list(text = kept, codes = match(text, kept)[codes], blanks = text[blank])
}

#' Read text or a factor
#'
#' @inheritParams read_column
#' @noRd
read_text <- function(x, family) {
  found <- distinct_text(x)
  text <- found$text
  numbers <- parse_numbers(text)
  column <- if (are_answers(text) && (is.factor(x) || anyNA(numbers))) {
    list(kind = "answer", values = parse_answers(text)[found$codes])
  } else if (!anyNA(numbers) && means_numbers(x, found, family)) {
    notes <- if (!all(numbers %in% 0:2)) c(text_numbers = some(text, 3))
    list(kind = "number", values = numbers[found$codes], notes = notes)
  } else {
    reason <- if (!family %in% "binary") why_not_levels(found, is.factor(x))
    if (is.null(reason)) read_levels(found, is.factor(x)) else refusal(reason)
  }
  if (length(found$blanks) > 0) {
    column$notes <- c(column$notes, missing_text = some(unique(found$blanks)))
  }
  column
}

#' Is text that spells numbers meant as numbers, rather than as codes?
#'
#' A factor stands for codes, unless a reader made it because of something
#' among the numbers that it could not parse, such as "n/a".
#'
#' @inheritParams read_column
#' @inheritParams why_not_levels
#' @noRd
means_numbers <- function(x, found, family) {
  if (!family %in% c("binary", NA) || all(found$text %in% 0:1)) {
    return(TRUE)
  }
  codes <- any(
    !is.na(family), grepl("^0[0-9]", found$text),
    is.factor(x) && !anyNA(parse_numbers(setdiff(levels(x), c("", NA))))
  )
  !codes || setequal(found$text, 1:2)
}

#' What a text column holds if it does not hold categories; else `NULL`
#'
#' @param found List, from `distinct_text()`.
#' @param is_factor Logical.
#' @noRd
why_not_levels <- function(found, is_factor) {
  text <- found$text
  k <- length(text)
  n <- sum(!is.na(found$codes))
  words <- is.na(parse_numbers(text))
  dates <- paste0(
    "^([0-9]{4}[-/.][0-9]{1,2}[-/.][0-9]{1,2}|[0-9]{1,2}[-/. ]",
    "([0-9]{1,2}|[A-Za-z]{3,9})[-/. ][0-9]{2,4})([ T].*)?$"
  )
  digits <- grepl("^[-+$\u20ac\u00a3]? ?[0-9][0-9., ]*[%\u20ac]?$", text)
  reasons <- c(
    mean(grepl(dates, text)) > 0.8,
    all(digits) & any(words),
    sum(!words) >= 8 & any(words) & mean(words) < 0.3,
    any(
      k >= 10 & k > n / 2, k >= 5 & k == n, k > if (is_factor) 1000 else 250,
      k == n & !is_factor & mean(nchar(text)) > 25
    )
  )
  wording <- c(
    paste("dates, such as", some(text[[1]])),
    paste("numbers with commas or units, such as", some(text[words][1])),
    paste("numbers mixed with text:", some(text[words], 3)),
    paste0(
      "names, free text or too many categories (",
      count_of(k, "different value"), " in ", count_of(n, "row"), ")"
    )
  )
  if (any(reasons)) wording[reasons][[1]]
}

#' Read categories
#'
#' Text that differs only by case is one level, under its commonest spelling.
#' A factor's levels are the user's own choice, and stay apart.
#'
#' @inheritParams why_not_levels
#' @noRd
read_levels <- function(found, is_factor) {
  text <- found$text
  key <- tolower(text)
  repeated <- function(x) x %in% x[duplicated(x)]
  merged <- repeated(key) & !is_factor
  punctuation <- "[.,]$|(?<=[a-z])[._-](?=[a-z])"
  skeleton <- gsub(punctuation, "", id_skeleton(text), perl = TRUE)
  alike <- repeated(skeleton) & !merged
  notes <- c(
    merged_levels = if (any(merged)) some(text[merged]),
    many_levels = if (length(unique(key)) > 30) count_of(length(key), "value"),
    similar_levels = if (any(alike)) some(text[skeleton %in% skeleton[alike]])
  )
  answers <- parse_answers(text)
  if (all(0:1 %in% answers) && mean(is.na(answers[found$codes])) < 0.5) {
    notes <- c(notes, other_answers = some(text[is.na(answers)]))
  }
  codes <- found$codes
  if (!is_factor) {
    ranked <- order(key, -tabulate(codes, length(key)), text, method = "radix")
    ranked <- ranked[!duplicated(key[ranked])]
    codes <- match(key, key[ranked])[codes]
    text <- text[ranked]
  }
  list(kind = "levels", values = codes, levels = text, notes = notes)
}
