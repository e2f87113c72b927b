# The user's text: cleaning it on the way in, and quoting it in messages.

#' Text as valid UTF-8, without a byte-order mark
#'
#' Readers often leave text unmarked or mark it wrongly. Bytes that are valid
#' UTF-8 hardly ever mean anything else; the rest are native or Western.
#'
#' @param x Character vector.
#' @noRd
as_utf8 <- function(x) {
  wide <- which(grepl("[^\\x01-\\x7f]", x, perl = TRUE, useBytes = TRUE))
  if (length(wide) == 0) {
    return(x)
  }
  bytes <- x[wide]
  latin <- Encoding(bytes) == "latin1"
  Encoding(bytes) <- "unknown"
  text <- ifelse(validUTF8(bytes) & !latin, bytes, NA_character_)
  Encoding(text) <- "UTF-8"
  for (encoding in c("", "CP1252", "latin1")) {
    left <- is.na(text) & (nzchar(encoding) | !latin)
    text[left] <- iconv(bytes[left], encoding, "UTF-8")
  }
  x[wide] <- sub("^(\ufeff|\u00ef\u00bb\u00bf)", "", text)
  x
}

#' Text with single inner spaces and no outer ones; `NA` when nothing is left
#'
#' @param x Character vector.
#' @noRd
squish <- function(x) {
  x <- gsub("[\\s\u00a0]+", " ", as_utf8(x), perl = TRUE)
  x <- gsub("^ | $", "", x, perl = TRUE)
  x[!nzchar(x)] <- NA
  x
}

#' Headers without what readers make of a byte-order mark
#'
#' @param x Character vector.
#' @noRd
clean_headers <- function(x) {
  x <- as_utf8(x)
  x[is.na(x)] <- ""
  sub("^(\u00ef\\.\\.|X\\.U\\.FEFF\\.|X\\.\\.\\.)(?=\\w)", "", x, perl = TRUE)
}

#' A header in lower case and without punctuation, for looking it up
#'
#' @param x Character vector.
#' @noRd
header_key <- function(x) {
  gsub("[\\s._-]", "", tolower(x), perl = TRUE)
}

#' Is a header one that a reader makes up for a column that has none?
#'
#' @param x Character vector.
#' @noRd
is_placeholder <- function(x) {
  grepl("^(|X|X\\.[0-9]+|[XV][0-9]+|\\.\\.\\.[0-9]+|Unnamed.*)$", x)
}

#' The numbers that some text spells, and `NA` for other text
#'
#' @param x Character vector.
#' @noRd
parse_numbers <- function(x) {
  pattern <- "^\\s*[-+]?([0-9]+\\.?[0-9]*|\\.[0-9]+)([eE][-+]?[0-9]+)?\\s*$"
  x[!grepl(pattern, x, perl = TRUE, useBytes = TRUE)] <- NA
  as.numeric(x)
}

#' The first few of some values, for a message
#'
#' Interpolate the result as a value, so that it is never taken for markup.
#'
#' @param x Atomic vector. Text is put in quotes.
#' @param most Number. How many to show.
#' @noRd
some <- function(x, most = 5) {
  shown <- utils::head(x, most)
  if (is.character(shown)) {
    long <- which(nchar(shown) > 50)
    shown[long] <- paste0(substr(shown[long], 1, 47), "...")
    shown <- encodeString(shown, quote = "\"")
  }
  rest <- length(x) - length(shown)
  paste0(toString(shown), if (rest > 0) paste(" and", count_of(rest, "other")))
}

#' A count with its noun, as in "1 tie" and "2,000 ties"
#'
#' @param n Number.
#' @param noun String. The singular.
#' @noRd
count_of <- function(n, noun) {
  paste0(format_count(n), " ", noun, if (n != 1) "s")
}

#' Columns by name, as in `column "age"` and `columns "age", "sex"`
#'
#' @param x Character vector.
#' @noRd
name_columns <- function(x) {
  paste(if (length(x) == 1) "column" else "columns", some(x, 8))
}
