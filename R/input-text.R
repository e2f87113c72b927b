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
  broken <- is.na(text) & !latin & l10n_info()[["UTF-8"]]
  text[broken] <- mend_utf8(bytes[broken])
  for (encoding in c("", "CP1252", "latin1")) {
    left <- is.na(text) & (nzchar(encoding) | !latin)
    text[left] <- iconv(bytes[left], encoding, "UTF-8")
  }
  x[wide] <- compose_accents(sub("^(\ufeff|\u00ef\u00bb\u00bf)", "", text))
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

# A combining accent, the Latin letters that take it, and the single characters
# that Unicode has for each pair.
accented_letters <- list(
  list(0x300, "aeiouAEIOU", c(
    224, 232, 236, 242, 249, 192, 200, 204, 210, 217
  )),
  list(0x301, "aceilnorsuyzACEILNORSUYZ", c(
    225, 263, 233, 237, 314, 324, 243, 341, 347, 250, 253, 378, 193, 262, 201,
    205, 313, 323, 211, 340, 346, 218, 221, 377
  )),
  list(0x302, "aceghijosuwyACEGHIJOSUWY", c(
    226, 265, 234, 285, 293, 238, 309, 244, 349, 251, 373, 375, 194, 264, 202,
    284, 292, 206, 308, 212, 348, 219, 372, 374
  )),
  list(0x303, "ainouAINOU", c(
    227, 297, 241, 245, 361, 195, 296, 209, 213, 360
  )),
  list(0x304, "aeiouAEIOU", c(
    257, 275, 299, 333, 363, 256, 274, 298, 332, 362
  )),
  list(0x306, "aegiouAEGIOU", c(
    259, 277, 287, 301, 335, 365, 258, 276, 286, 300, 334, 364
  )),
  list(0x307, "cegzCEGIZ", c(267, 279, 289, 380, 266, 278, 288, 304, 379)),
  list(0x308, "aeiouyAEIOUY", c(
    228, 235, 239, 246, 252, 255, 196, 203, 207, 214, 220, 376
  )),
  list(0x30a, "auAU", c(229, 367, 197, 366)),
  list(0x30b, "ouOU", c(337, 369, 336, 368)),
  list(0x30c, "cdelnrstzCDELNRSTZ", c(
    269, 271, 283, 318, 328, 345, 353, 357, 382, 268, 270, 282, 317, 327, 344,
    352, 356, 381
  )),
  list(0x327, "cgklnrstCGKLNRST", c(
    231, 291, 311, 316, 326, 343, 351, 355, 199, 290, 310, 315, 325, 342, 350,
    354
  )),
  list(0x328, "aeiuAEIU", c(261, 281, 303, 371, 260, 280, 302, 370))
)

#' Join Latin letters with the separate accents that macOS writes after them
#'
#' @param x Character vector, in UTF-8.
#' @noRd
compose_accents <- function(x) {
  apart <- grep("[\u0300-\u0328]", x, perl = TRUE)
  if (length(apart) == 0) {
    return(x)
  }
  for (entry in accented_letters) {
    pairs <- paste0(strsplit(entry[[2]], "")[[1]], intToUtf8(entry[[1]]))
    for (k in seq_along(pairs)) {
      joined <- intToUtf8(entry[[3]][[k]])
      x[apart] <- gsub(pairs[[k]], joined, x[apart], fixed = TRUE)
    }
  }
  x
}

#' Text with single inner spaces and no outer ones; `NA` when nothing is left
#'
#' Full-width letters and digits become ordinary ones.
#'
#' @param x Character vector.
#' @noRd
squish <- function(x) {
  x <- gsub("[\\s\u00a0\u3000]+", " ", as_utf8(x), perl = TRUE)
  wide <- grep("[\uff10-\uff5a]", x, perl = TRUE)
  full_width <- "\uff10-\uff19\uff21-\uff3a\uff41-\uff5a"
  x[wide] <- chartr(full_width, "0-9A-Za-z", x[wide])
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
