# Numbers in fields.

# NA for a text that is no plain decimal number.
parse_numbers <- function(texts, dec = ".") {
  cpp_parse_numbers(if (dec == ".") as.character(texts) else chartr(".,", ",.", texts))
}

# In formats that programs write: a decimal point, and nothing between thousands.
field_weights <- function(rows, column) {
  texts <- field_column(rows, column)
  weights <- check_parsed(parse_numbers(texts), texts, "A weight", line_place(rows))
  check_weights(weights, "A weight", line_place(rows))
}

check_parsed <- function(numbers, texts, what, place) {
  bad <- which(is.na(numbers) & !is.na(texts))
  if (length(bad) > 0) {
    abort_at(
      "{what} must be a number.", bad, place, quoted(texts[bad[1]]),
      "Write plain numbers with one kind of decimal mark. In a table, give a text that stands for
       an empty cell as {.arg na}."
    )
  }
  numbers
}

# In tables that people save, with either decimal mark. `sep` is the table's separator.
table_numbers <- function(cells, what, place, sep, dec = NULL) {
  parse <- function(texts) parse_grouped(texts, dec %||% decimal_mark(texts, sep, cells, place))
  check_parsed(map_texts(cells, parse), cells, what, place)
}

# Also takes the other mark, a space or an apostrophe between thousands.
parse_grouped <- function(texts, dec) {
  numbers <- parse_numbers(texts, dec)
  mark <- paste0("[", setdiff(c(".", ","), dec), " '\u00a0\u202f]")
  pattern <- paste0("^[+-]?[1-9][0-9]{0,2}(", mark, "[0-9]{3})+([", dec, "][0-9]*)?$")
  grouped <- which(is.na(numbers))
  grouped <- grouped[grepl(pattern, texts[grouped], perl = TRUE)]
  numbers[grouped] <- parse_numbers(gsub(mark, "", texts[grouped], perl = TRUE), dec)
  numbers
}

usual_decimal_mark <- function(sep) {
  if (sep == ";") "," else "."
}

# The mark that makes numbers of the most texts. Where both do, as with "1,234", the separator
# settles it only in favour of the mark that usually goes with it.
decimal_mark <- function(texts, sep, cells, place) {
  usual <- usual_decimal_mark(sep)
  other <- setdiff(c(".", ","), usual)
  doubtful <- texts[grepl(other, texts, fixed = TRUE)]
  if (length(doubtful) == 0) {
    return(usual)
  }
  failures <- vapply(c(usual, other), function(dec) sum(is.na(parse_grouped(texts, dec))), 0)
  if (any(failures > 0)) {
    return(names(which.min(failures)))
  }
  abort_at(
    "A mark in the numbers could be a decimal mark, or stand between thousands.",
    which(cells %in% doubtful), place, quoted(doubtful[1]),
    "Say which is the decimal mark, with {.code dec = \".\"} or {.code dec = \",\"}."
  )
}

# An attribute as numbers or logical values if that changes none of its texts' meaning. Codes such
# as "007", and those of more digits than a number holds, stay text.
guess_type <- function(cells, dec) {
  map_texts(cells, function(texts) {
    known <- texts != "NA"
    numbers <- parse_numbers(texts, dec)
    codes <- grepl("^[+]|^-?0[0-9]|^-?[0-9]{16}", texts)
    if (!any(known)) {
      texts
    } else if (all(texts[known] %in% c("TRUE", "FALSE"))) {
      as.logical(texts)
    } else if (all(is.finite(numbers[known])) && !any(codes)) {
      numbers
    } else {
      texts
    }
  })
}
