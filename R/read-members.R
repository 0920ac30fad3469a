# A table with a row per membership, or with a row per hyperedge and a column of members.

column_options <- c("node", "edge", "weight", "edge_weight", "direction", "members", "layer")

read_members <- function(document, options) {
  sep <- options$sep %||% ";"
  options <- table_options(options)
  # Any header will do for `find_columns()` to say which column it lacks.
  dialect <- members_dialect(document, options) %||%
    find_header(document, options, locate_any_header)
  if (is.null(dialect)) {
    abort_with_first_row(document, options, "Found no table.", c(i = "Check {.arg sep}."))
  }
  table <- split_table(document, dialect, options)
  rows <- table$rows
  header <- replace(table$header, is.na(table$header), "")[seq_len(last_filled(table$header))]
  if (isFALSE(options$header)) {
    header <- paste0("V", seq_len(max(rows$sizes)))
  }
  note <- if (!isFALSE(options$header)) paste(rows$unit, dialect$skip + 1L, "is the header.")
  columns <- on_behalf_of(NULL, find_columns(header, options[column_options]), note = note)
  place <- line_place(rows)
  table <- typed_columns(rows, header, columns, dialect$sep, options$dec)
  check_header_row(table[unlist(columns[c("node", "edge", "members")])], place, options)
  x <- hypergraph_from_table(
    table, columns, options$duplicates, sep, options$na, options$missing, place
  )
  x <- settle_listed_totals(x, options$totals)
  warn_long_rows(rows, length(header))
  warn_no_break_spaces(x$edges)
  note_doubtful_names(x, document, options)
}

# Beside `members`, `sep` splits that column and not the table.
table_options <- function(options) {
  if (is.null(options$members)) options else replace(options, "sep", list(NULL))
}

# NULL unless a row has the names of the columns that are needed.
members_dialect <- function(document, options) {
  by_edge <- !is.null(options$members)
  named <- function(role) as.list(options[[role]] %||% list(usual_column_names[[role]]))
  sought <- if (by_edge) named("members") else c(named("node"), named("edge"))
  sought <- lapply(Filter(is.character, sought), fold_name)
  locate <- function(sample) {
    if (isFALSE(options$header)) {
      return(if (max(sample$sizes, 0) > 1) list(row = 1, score = stats::median(sample$sizes)))
    }
    cells <- filled_cells(sample)
    folded <- map_texts(cells$text, fold_name)
    rows <- Reduce(intersect, lapply(sought, function(names) cells$row[folded %in% names]))
    widths <- tabulate(cells$row, row_count(sample))[rows]
    best <- which.max(widths > 1) # A column's name alone on a line may be the title.
    if (length(rows) > 0) list(row = rows[best], score = widths[best])
  }
  dialect <- find_header(document, table_options(options), locate)
  if (by_edge && !is.null(dialect) && max(sample_fields(document, dialect, 1L)$sizes) == 1) {
    dialect$sep <- "\n" # One column, so nothing within a line separates.
  }
  dialect
}

# A header's texts are not among the `ids` below it, which are columns named by it.
check_header_row <- function(ids, place, options) {
  header <- names(ids)
  again <- Map(function(column, name) which(map_texts(column, \(texts) texts == name)), ids, header)
  repeats <- Reduce(intersect, again)
  if (any(vapply(options[column_options], is.numeric, NA)) && is.null(options$header)) {
    if (length(unlist(again)) > 0 || any(is_numeral(header))) {
      abort_input(c(
        "The first row could be a header or data: it has {quoted_list(header)}.",
        i = "Use {.code header = FALSE} if it is data, and {.code header = TRUE} if not."
      ))
    }
    inform_user("The row with {quoted_list(header)} is taken as the {.arg header}.")
  }
  if (length(repeats) > 0) {
    warn_user(c(
      "{place(repeats[1])} repeats the header, and is read as data.",
      i = "If the file joins several tables, remove all headers but the first."
    ))
  }
}

warn_long_rows <- function(rows, width) {
  long <- overlong_rows(rows, width)
  if (length(long) > 0) {
    warn_user(c(
      "{length(long)} row{?s} ha{?s/ve} more fields than the header. Only the first {width} count.",
      x = "{show_row(rows, long[1])}.",
      i = "If a value holds a separator, the columns after it are wrong. Put it in quotes."
    ))
  }
}

# Ids stay text. With a row per membership, the columns that play no role are not read.
typed_columns <- function(rows, header, columns, sep, dec) {
  by_edge <- !is.null(columns[["members"]])
  if (by_edge) {
    check_memory(8 * length(header) * row_count(rows), "The table", "Remove some of its columns.")
  }
  table <- lapply(seq_along(header), function(column) {
    if (column %in% columns[c("weight", "edge_weight", "layer_order")]) {
      what <- paste0("Each value in column `", header[column], "`")
      table_numbers(field_column(rows, column), what, line_place(rows), sep, dec)
    } else if (column %in% unlist(columns)) {
      field_column(rows, column, coded = !by_edge && column %in% c(columns$node, columns[["edge"]]))
    } else if (by_edge) {
      guess_type(field_column(rows, column), dec %||% usual_decimal_mark(sep))
    }
  })
  rlang::set_names(table, header)
}

missing_marks <- c("NA", "N/A", "#N/A", "NULL", "NaN", "\\N")

# Returns `x`. A text such as "NA" is beyond doubt a name only if the file has it in quotes.
note_doubtful_names <- function(x, document, options, separating = FALSE) {
  names <- if (is.null(options$na)) c(x$nodes, x$edges)
  marks <- names[names %in% missing_marks]
  bare <- function(mark) {
    is_sheet(document) || has_bytes(document$text, sprintf("(?<![\\w\"])\\Q%s\\E\\b", mark))
  }
  for (mark in utils::head(Filter(bare, marks), 1)) {
    warn_user(c(
      "{quoted(mark)} is read as a name.",
      i = "If it stands for a missing id, use {.code na = {quoted(mark)}}.",
      i = "If it is a name, {.code na = character()} says so."
    ))
  }
  warn_no_break_spaces(x$nodes, separating)
  if (is.null(options$members)) lapply(list(x$nodes, x$edges), note_case_twins)
  x
}
