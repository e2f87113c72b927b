# The user's text: decoding it on the way in, and quoting it in messages.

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
  broken <- is.na(text) & !latin & l10n_info()[["UTF-8"]]
  text[broken] <- mend_utf8(bytes[broken])
  for (encoding in c("", "CP1252", "latin1")) {
    left <- is.na(text) & (nzchar(encoding) | !latin)
    text[left] <- iconv(bytes[left], encoding, "UTF-8")
  }
  text <- sub("^(\ufeff|\u00ef\u00bb\u00bf)", "", text)
  # macOS writes a letter and its accent apart; other systems write them as one.
  x[wide] <- stringi::stri_trans_nfc(text)
  x
}

#' UTF-8 text whose stray Latin-1 letters are decoded; `NA` if it is all Latin
#'
#' @param bytes Character vector that is not valid UTF-8.
#' @noRd
mend_utf8 <- function(bytes) {
  text <- iconv(bytes, "UTF-8", "UTF-8", sub = "byte")
  text[!validUTF8(text) | !grepl("[^ -~]", text, useBytes = TRUE)] <- NA
  mixed <- text[!is.na(text)]
  strays <- gregexpr("<[a-f][0-9a-f]>", mixed)
  regmatches(mixed, strays) <- lapply(regmatches(mixed, strays), function(x) {
    intToUtf8(strtoi(substr(x, 2, 3), 16), multiple = TRUE)
  })
  replace(text, !is.na(text), mixed)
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
#' @param most Number. How many to show.
#' @noRd
name_columns <- function(x, most = 8) {
  paste(if (length(x) == 1) "column" else "columns", some(x, most))
}

#' The names of an interval's limits, such as "2.5 %" and "97.5 %"
#'
#' @param level Number. The interval's probability.
#' @noRd
limit_names <- function(level) {
  percents <- 50 + c(-50, 50) * level
  paste(format(percents, trim = TRUE, scientific = FALSE, digits = 3), "%")
}
