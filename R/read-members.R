# A table with a row per membership, or with a row per hyperedge and a column of members.

column_options <- c("node", "edge", "weight", "edge_weight", "direction", "members", "layer")

read_members <- function(document, options) {
  dialect <- members_dialect(document, options)
  if (is.null(dialect)) {
    sought <- vapply(sought_columns(options), `[`, "", 1) # nolint: object_usage_linter.
    abort_with_first_line(
      document, options, "Found no header with the column{?s} {.val {sought}}.",
      c(i = "Name the columns with {.arg node} and {.arg edge}, or with {.arg members}.")
    )
  }
  table <- split_table(document, dialect, table_options(options))
  header <- table$header[seq_len(last_filled(table$header))]
  check_table_width(table$rows, length(header))
  warn_repeated_header(table$rows, header)
  header[is.na(header)] <- ""
  columns <- find_columns(header, options[column_options])
  x <- hypergraph_from_table(
    typed_columns(table$rows, header, columns, dialect$sep, options$dec),
    columns, options$duplicates, options$sep %||% ";", line_place(table$rows)
  )
  warn_no_break_spaces(x$nodes)
  warn_no_break_spaces(x$edges)
  x
}

# Beside `members`, `sep` splits that column and not the table.
table_options <- function(options) {
  if (!is.null(options$members)) {
    options["sep"] <- list(NULL)
  }
  options
}

# For each column that a header must have, the names that it may go by.
sought_columns <- function(options) {
  if (!is.null(options$members)) {
    return(list(options$members))
  }
  lapply(c("node", "edge"), function(role) options[[role]] %||% usual_column_names[[role]])
}

members_dialect <- function(document, options) {
  sought <- lapply(sought_columns(options), fold_name)
  locate <- function(sample) {
    cells <- filled_cells(sample)
    folded <- map_texts(cells$text, fold_name)
    rows <- Reduce(intersect, lapply(sought, function(names) cells$row[folded %in% names]))
    widths <- tabulate(cells$row, row_count(sample))[rows]
    best <- which.max(widths > 1) # A column's name alone on a line may be the title.
    if (length(rows) > 0) list(row = rows[best], score = widths[best])
  }
  by_edge <- !is.null(options$members)
  dialect <- find_header(document, table_options(options), locate, if (!by_edge) " ")
  if (by_edge && !is.null(dialect) && sample_fields(document, dialect, 1L)$sizes == 1) {
    dialect$sep <- "\n" # One column, so nothing within a line separates.
  }
  dialect
}

warn_repeated_header <- function(rows, header) {
  for (column in which(!is.na(header))) {
    near <- starting_with(rows$texts, header[column])
    same <- near[rows$texts[near] == header[column]]
    again <- if (length(same) > 0) which(codes_of(field_column(rows, column)) %in% same)
    rows <- keep_rows(rows, again)
    if (row_count(rows) == 0) {
      return(invisible())
    }
  }
  warn_user(c(
    "{line_place(rows)(1)} repeats the header, and is read as data.",
    i = "If the file joins several tables, remove all headers but the first."
  ))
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
    } else if (column %in% columns["layer"]) {
      as.character(field_column(rows, column))
    } else if (column %in% columns) {
      field_column(rows, column)
    } else if (by_edge) {
      guess_type(field_column(rows, column), dec %||% usual_decimal_mark(sep))
    }
  })
  rlang::set_names(table, header)
}
