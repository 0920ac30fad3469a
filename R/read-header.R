# Finding the separator and the header of a table, for every format that has them.

field_separators <- c(commas = ",", semicolons = ";", tabs = "\t", bars = "|")

# The dialect as far as the user, or a first line such as "sep=;", has settled it. Its `sep` is NULL
# if neither has.
stated_dialect <- function(document, options) {
  dialect <- text_dialect(options$sep, options$comment %||% "# ", options$skip, options$quote)
  if (is_sheet(document)) {
    return(replace(dialect, "sep", "\t"))
  }
  stated <- find_all(text_lines(document, 1), "(?i)^ *\"?sep=(?<sep>[\\t -!#-~])\"?[,;\\t ]*$")$sep
  if (length(stated) > 0) {
    dialect[c("sep", "skip")] <- list(dialect$sep %||% stated, max(dialect$skip, 1L))
  }
  dialect
}

# Tries each separator on the first rows. `locate(sample)` gives NULL, or the `row` of the header
# and a `score`. The result is NULL, or the best dialect, set to skip what stands above the header.
find_header <- function(document, options, locate, separators = field_separators) {
  dialect <- stated_dialect(document, options)
  found <- lapply(dialect$sep %||% separators, function(sep) {
    sample <- sample_fields(document, replace(dialect, "sep", sep))
    header <- locate(sample)
    if (!is.null(header)) {
      skip <- sample$lines[header$row] - 1L
      c(text_dialect(sep, options$comment %||% "", skip, options$quote), score = header$score)
    }
  })
  found <- Filter(Negate(is.null), found)
  if (length(found) > 0) {
    found[[which.max(vapply(found, `[[`, 0, "score"))]]
  } else if (is.null(dialect$sep) && length(separators) > 1 && is.null(options$members)) {
    find_header(document, options, locate, " ")
  }
}

usual_header_words <- c(
  "id", "name", "node", "edge", "hyperedge", "weight", "source", "target", "author", "authors",
  "title", "year", "date", "doi", "au", "ti", "species", "site", "count", "group", "member"
)

# With no names to go by: a row as full as the last ones, and the most like a header among those.
locate_any_header <- function(sample) {
  cells <- filled_cells(sample)
  filled <- tabulate(cells$row, row_count(sample))
  usual <- tabulate(cells$row[fold_name(cells$text) %in% usual_header_words], row_count(sample))
  full <- which(filled > 1 & (filled >= stats::median(utils::tail(filled, 5)) | usual > 1))
  if (length(full) > 0) {
    row <- full[which.max(usual[utils::head(full, 2)])]
    list(row = row, score = sum(sample$sizes == sample$sizes[row]) + filled[row] / 1e6)
  }
}

# The `header` of a table as texts, and its other `rows` as fields.
split_table <- function(document, dialect, options) {
  top <- sample_fields(document, dialect, 3L)
  header <- row_texts(without_formula_guards(top), 1)
  if (any(grepl("^\"[^\"]*$", header))) {
    split_fields(document, dialect) # Unlike a sample, this reports a quote that is left open.
  }
  above <- if (isFALSE(options$header)) 0L else 1L + (row_count(top) > 1 && is_rule(top, 2L))
  dialect$skip <- c(top$lines, .Machine$integer.max %/% 2L)[above + 1L] - 1L
  list(header = header, rows = split_data(document, dialect, options, last_filled(header)))
}

# Markdown, and programs that print tables, draw a rule of dashes under the header.
is_rule <- function(fields, row) {
  dashes <- all(grepl("^(:-+:?|-+:|-{2,})$", stats::na.omit(row_texts(fields, row))))
  dashes && fields$unit == "Line" && !starts_with_quote(fields, row)
}

# The rows that have a filled field past the last named column.
overlong_rows <- function(rows, width) {
  long <- which(rows$sizes > width)
  long[unique(filled_cells(keep_rows(rows, long), first = width)$row)]
}

last_filled <- function(texts) {
  max(0L, which(!is.na(texts)))
}

# An error that shows the first row of the table, or else of the file.
abort_with_first_row <- function(document, options, problem, advice, envir = parent.frame()) {
  dialect <- find_header(document, options, locate_any_header) %||%
    replace(stated_dialect(document, options), "sep", "\n")
  top <- sample_fields(document, dialect, 1L)
  first <- if (row_count(top) > 0) show_row(top, 1)
  message <- c(problem, x = if (!is.null(first)) "{(.first)}.", advice)
  abort_input(message, envir = rlang::env(envir, .first = first))
}
