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
