# The signs that an incidence table lacks its names, has a title where its header should be, or has
# totals. They lead to a message, never to a guess.

check_incidence_table <- function(table, dialect, options) {
  rows <- table$rows
  width <- length(table$header)
  fitting <- replace(rows$sizes >= width, overlong_rows(rows, width), FALSE)
  check_rows(rows, fitting, "A row has more or fewer fields than the header.")
  if (!has_names(table)) {
    abort_input(c(
      "The table has ones and zeros in place of its header or of its first column.",
      i = "Add a header that names the hyperedges, and a first column that names the nodes."
    ))
  }
  # Numbers that name nodes are distinct, and stand under a word or an empty corner.
  numbered <- is.null(options$node) && all(is_numeral(stats::na.omit(table$nodes)))
  like_cells <- any(is_numeral(table$corner), anyDuplicated(table$nodes, incomparables = NA) > 0)
  if (numbered && any(length(table$word_columns) > 0, like_cells & !is.na(table$corner))) {
    abort_input(c(
      "The first column, {quoted(table$corner)}, has numbers that look like cells.",
      i = "Say which column names the nodes with {.arg node}, or add one if none does."
    ))
  }
  top <- first_rows(rows, 100)
  if (is.null(options$skip) && row_count(top) > 1 && could_be_header(table, top, dialect)) {
    abort_input(c(
      "A row could be the first node, or the header under a title.", x = "{show_row(top, 1)}.",
      i = "If it is the header, use {.code skip = {top$lines[1] - 1L}}, and else {.code skip = 0}."
    ))
  }
}

# Ones and zeros where the names should be mean that the names are missing, unless an empty corner
# shows that they are an index.
has_names <- function(table) {
  edges <- table$header[table$edge_columns]
  indexed <- is.na(table$corner) && !anyDuplicated(edges)
  indexed || !(all(is_binary(table$nodes)) || all(is_binary(edges[!is.na(edges)])))
}

# A title with as many fields as the table passes for its header, and a header that names the
# hyperedges by numbers then passes for the first of the `top` rows.
could_be_header <- function(table, top, dialect) {
  first <- row_texts(top, 1)[table$edge_columns]
  below <- table$cells$text[table$cells$row %in% 2:100]
  corners <- c("name", "names", "node", "nodes", "id", "item", "member", "species", "taxon", NA)
  unlike_cells <- function() stand_out(first, below) || header_is_like_title(table, top, dialect)
  length(first) > 0 && all(is_numeral(first)) && !anyDuplicated(first) &&
    (fold_name(table$nodes[1]) %in% corners || (!all(is_binary(first)) && unlike_cells()))
}

# Whether the `first` numbers are a series or years, or are unlike all those `below` them.
stand_out <- function(first, below) {
  value <- function(texts) parse_numbers(chartr(",", ".", texts))
  steps <- diff(value(first))
  isTRUE(any(
    length(steps) >= 2 && all(steps == 1),
    length(steps) >= 4 && all(steps > 0),
    all(grepl("^(1[89]|20)[0-9]{2}$", first)),
    length(below) >= 2 && all(is_binary(below)),
    length(below) >= 2 && min(value(first)) > 3 * max(value(below), 0, na.rm = TRUE)
  ))
}

# A title is set off by an empty line, mixes words with numbers, or is punctuated as prose.
header_is_like_title <- function(table, top, dialect) {
  lines <- c(dialect$skip + 1L, top$lines[1:2])
  numerals <- is_numeral(table$header[table$edge_columns])
  texts <- if (top$unit == "Line") text_lines(top$document, lines[1:2])
  spaced <- grepl(paste0(dialect$sep, " "), texts, fixed = TRUE, useBytes = TRUE)
  diff(diff(lines)) < 0 || (any(numerals) && !all(numerals)) || identical(spaced, c(TRUE, FALSE))
}

# A last row that is called a total, and does not add up as one.
warn_totals <- function(x) {
  last <- c(utils::tail(x$nodes, 1), utils::tail(x$edges, 1))
  totals <- last[fold_name(last) %in% c("total", "totals", "sum", "grand_total")]
  if (length(totals) > 0) {
    warn_user(c(
      "The last row or column is called {quoted(totals[1])}, and is read as data.",
      i = "If it holds totals, remove it from the file or with {.fn hypergraph_filter}."
    ))
  }
}
