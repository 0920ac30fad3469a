# From a file to its text, for every text format. A "document" is a worksheet, or a list of
#
#   text    one string of UTF-8, marked as bytes, in which every line ends in LF
#   breaks  0, and then the position of each LF
#   saved   the text with the line ends that the file has, or NULL if those are all LF

read_text <- function(path, encoding = NULL) {
  text <- decode_text(read_bytes(path), encoding)
  saved <- if (cpp_has_literal(text, "\r")) text
  if (!is.null(saved)) {
    text <- replace_bytes(text, "\\r\\n?", "\n")
  }
  # Text that was copied from Markdown may have its code fence as the first line and the last.
  closing <- "(?<=\\n) *```+\\s*\\z"
  if (cpp_has_literal(text, "```") && has_bytes(text, closing)) {
    text <- replace_bytes(text, paste0("\\A\\s*+\\K```+\\w*(?= *\\n)|", closing), "")
  }
  text <- as_bytes(if (endsWith(text, "\n")) text else paste0(text, "\n"))
  list(text = text, breaks = cpp_line_breaks(text), saved = saved)
}

# A string for each range of lines.
text_lines <- function(document, from, to = from) {
  breaks <- function(line) document$breaks[pmin(line, length(document$breaks))]
  substr(rep(document$text, length(from)), breaks(from) + 1L, breaks(to + 1))
}

file_starts <- c(
  gzip = "1f8b", zip = "504b0304", "UTF-8" = "efbbbf", "UTF-32LE" = "fffe0000",
  "UTF-32BE" = "0000feff", "UTF-16LE" = "fffe", "UTF-16BE" = "feff"
)

# What the first bytes say the rest is, or "".
signature_of <- function(bytes) {
  c(names(file_starts)[startsWith(paste(utils::head(bytes, 4), collapse = ""), file_starts)], "")[1]
}

read_bytes <- function(path) {
  check_file_size(file.size(path), "The file")
  bytes <- file_bytes(path)
  if (signature_of(bytes) == "gzip") {
    bytes <- in_core(cpp_gunzip(bytes, min(max_memory(), max_text_bytes)))
  }
  if (!is.raw(bytes)) {
    check_file_size(bytes, "To judge by its start, the decompressed file")
  }
  bytes
}

max_text_bytes <- 2^31 - 4 # What one of R's strings holds, with room for a line's end.

check_file_size <- function(bytes, what) {
  advice <- "Split the data into smaller files, and give all their paths."
  check_memory(bytes, what, advice)
  if (bytes > max_text_bytes) {
    abort_limit(c("{what} needs {format_bytes(bytes)}, and the limit is 2 GiB.", i = advice))
  }
}

decode_text <- function(bytes, encoding) {
  encoding <- unicode_encoding(bytes) %||% encoding
  text <- convert_to_utf8(bytes, encoding %||% "UTF-8")
  if (validUTF8(text)) {
    return(if (has_bytes(text, "\\A\\xef\\xbb\\xbf")) replace_bytes(text, "\\A...", "") else text)
  }
  advice <- "Name the {.arg encoding}, such as {.val CP1250} or {.val CP1251}, or save it as UTF-8."
  lines <- strsplit(replace_bytes(text, "\\r\\n?", "\n"), "\n", fixed = TRUE, useBytes = TRUE)[[1]]
  problem <- paste("Line", match(FALSE, validUTF8(lines)), "is not")
  text <- if (is.null(encoding)) convert_to_utf8(bytes, "CP1252") else text
  if (!validUTF8(text)) {
    abort_input(c(paste(problem, "valid {encoding %||% 'UTF-8'}."), i = advice))
  }
  warn_user(c(
    paste(problem, "UTF-8, so the file is read as Windows-1252."),
    x = "That gives {quoted(first_accented_word(text))}.",
    i = paste("Is it wrong?", advice)
  ))
  text
}

first_accented_word <- function(text) {
  find_all(text, "(?s)(?<word>\\w{0,30}[\\x80-\\xff][\\w\\x80-\\xff]*).*")$word
}

# By the byte-order mark. Without one, UTF-16 shows in the zero halves of its ASCII characters.
unicode_encoding <- function(bytes) {
  zeros <- rowSums(matrix(bytes[seq_len(min(length(bytes), 2000) %/% 2 * 2)] == 0, nrow = 2))
  if (startsWith(signature_of(bytes), "UTF")) {
    signature_of(bytes)
  } else if (max(zeros) > max(1, min(length(bytes), 2000) / 10) && min(zeros) <= max(zeros) / 10) {
    c("UTF-16BE", "UTF-16LE")[which.max(zeros)]
  }
}

# Bytes that cannot be converted become one that UTF-8 never has.
convert_to_utf8 <- function(bytes, encoding) {
  if (encoding != "UTF-8") {
    bytes <- or_abort(
      iconv(list(bytes), encoding, "UTF-8", sub = rawToChar(as.raw(0xff)), toRaw = TRUE)[[1]],
      "`encoding` must be one that `iconvlist()` has."
    )
    check_file_size(length(bytes), "The text")
  }
  zero <- grepRaw(as.raw(0), bytes, fixed = TRUE)
  if (length(zero) > 0) {
    abort_input(c(
      "The file is not text: line {sum(bytes[seq_len(zero)] == 10) + 1} has a zero byte.",
      i = "Save it as text or as an xlsx workbook. Only gzip compression can be read."
    ))
  }
  rawToChar(bytes)
}

# Perl's regular expressions on the bytes of a whole file. Counting characters would be slow, and
# would depend on the locale.

as_bytes <- function(text) `Encoding<-`(text, "bytes")
from_bytes <- function(texts) if (length(texts) > 0) `Encoding<-`(texts, "UTF-8") else texts

# A search that is too deep for PCRE only warns, and finds nothing.
searching <- function(expr) or_abort(expr, "The text is too tangled to be read.")

has_bytes <- function(text, pattern) {
  searching(grepl(pattern, text, perl = TRUE, useBytes = TRUE))
}

literal_pattern <- function(literal) paste0("\\x", charToRaw(literal), collapse = "")

replace_bytes <- function(text, pattern, by) {
  searching(gsub(pattern, by, text, perl = TRUE, useBytes = TRUE))
}

# A row per match, with a column per named group and the position `at` which it starts.
find_all <- function(text, pattern) {
  found <- searching(gregexpr(pattern, text, perl = TRUE, useBytes = TRUE))[[1]]
  copies <- rep(as_bytes(text), sum(found > 0))
  groups <- lapply(rlang::set_names(setdiff(attr(found, "capture.names"), "")), function(name) {
    from <- attr(found, "capture.start")[, name]
    from_bytes(substr(copies, from, from + attr(found, "capture.length")[, name] - 1L))
  })
  vctrs::new_data_frame(c(groups, list(at = found[found > 0])))
}

# Marks in a table or in lines that may be no part of the data: of comments, Markdown and formulas,
# and stray quotes.

# The fields of lines, or of a table of some `width`. `comments` matches what might be a comment.
split_data <- function(document, dialect, options, width, comments = "^#+( |$)") {
  fields <- split_fields(document, dialect)
  if (!is_sheet(document)) {
    if (is.null(options$quote) && dialect$sep != "\n") {
      fields <- without_stray_quotes(fields, dialect, width)
    }
    fields <- without_formula_guards(fields)
    check_unmarked(
      fields, "^```+[A-Za-z]*$", "A line is a code fence of Markdown.",
      "Remove it, with any text outside the fences. If it is a name, put it in quotes."
    )
    check_no_comments(fields, if (is.null(options$comment)) comments)
  }
  if (!is.null(options$na)) {
    fields$texts[fields$texts %in% options$na] <- NA
  }
  fields
}

check_no_comments <- function(fields, pattern) {
  for (mark in if (!is.null(pattern)) c("#", "%")) {
    check_unmarked(
      fields, paste0("^(?=", mark, ")", pattern), "A line could be a comment or data.",
      sprintf("Use `comment = \"%s\"` to skip such lines, or `comment = \"\"` to read them.", mark)
    )
  }
}

# No row may start, out of quotes, with a field that matches `pattern`.
check_unmarked <- function(fields, pattern, problem, advice) {
  matching <- has_bytes(fields$texts, pattern)
  marked <- keep_rows(fields, if (any(matching)) matching[fields$cells[fields$starts + 1L]])
  check_rows(marked, starts_with_quote(marked, seq_len(row_count(marked))), problem, advice)
}

# Two stray quotes pass for a quoted field, and hide the separators between them. That shows in a
# row whose every line would be a whole row by itself. Tab files that never quote are common.
without_stray_quotes <- function(fields, dialect, width) {
  tabs <- dialect$sep == "\t"
  row_per_line <- row_count(fields) + dialect$skip == length(fields$document$breaks) - 1L
  if ((row_per_line && !tabs) || !cpp_has_literal(fields$document$text, "\"")) {
    return(fields)
  }
  next_lines <- c(fields$lines[-1], length(fields$document$breaks))
  odd <- keep_rows(fields, next_lines - fields$lines > 1L | (tabs & fields$sizes < width))
  cells <- filled_cells(odd)
  breaks <- nchar(replace_bytes(cells$text, "[^\\n]+", ""))
  spans <- 1L + tabulate(rep(cells$row, breaks), row_count(odd))
  lines <- text_lines(fields$document, sequence(spans, odd$lines))
  counts <- 1L + nchar(replace_bytes(lines, sprintf("[^\\x%02x]+", utf8ToInt(dialect$sep)), ""))
  shorter <- function(count) rep(seq_along(spans), spans)[counts < count & has_bytes(lines, "\\S")]
  if (tabs && !all(which(spans > 1 | odd$sizes < width) %in% shorter(width))) {
    return(split_fields(fields$document, replace(dialect, "quote", "")))
  }
  # A value seldom holds tabs, so there even lines that lack their last fields raise the doubt.
  stray <- setdiff(which(spans > 1), shorter(if (tabs) 3 else width))
  if (length(stray) > 0) {
    warn_user(c(
      "{line_place(odd)(stray[1])} opens a quote that joins {spans[stray[1]]} lines into one row.",
      i = "If they are rows of their own, use {.code quote = \"\"}, or remove the quote."
    ))
  }
  fields
}

# Takes off the apostrophe that keeps a spreadsheet from running a text as a formula.
without_formula_guards <- function(fields) {
  guarded <- if (fields$unit == "Line") which(startsWith(fields$texts, "'"))
  guarded <- guarded[grepl(formula_pattern, fields$texts[guarded])]
  fields$texts[guarded] <- sub("'", "", fields$texts[guarded], fixed = TRUE)
  fields
}

formula_pattern <- "^'*[-=+@\t\r]"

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
