# A table with nodes in rows and hyperedges in columns.

read_incidence <- function(document, options) {
  dialect <- find_header(document, options, locate_incidence_header)
  if (is.null(dialect)) {
    abort_with_first_row(
      document, options, "Found no header of hyperedges above rows of numbers.",
      c(i = "The first column must name the nodes. Cells are numbers, TRUE, FALSE, x or empty.")
    )
  }
  table <- incidence_table(split_table(document, dialect, options), options$node)
  check_incidence_table(table, dialect, options)
  cells <- table$cells
  place <- function(at) {
    column <- quoted(table$header[cells$column[at]])
    paste0(line_place(table$rows)(cells$row[at]), ", column ", column)
  }
  values <- map_texts(cells$text, function(texts) marks_as_digits(texts, ticks = only_ticks(texts)))
  weights <- table_numbers(values, "Each cell", place, dialect$sep, options$dec)
  filled <- which(check_weights(weights, "A cell", place) != 0)
  edges <- table$edge_columns
  attributes <- lapply(table$word_columns, field_column, fields = table$rows)
  x <- new_hypergraph(
    distinct_names(table$nodes, NULL, "node", line_place(table$rows)),
    distinct_names(table$header[edges], NULL, "hyperedge", numbered_place("Column", edges)),
    cells$row[filled], match(cells$column[filled], edges), weights[filled],
    node_data = attribute_columns(stats::setNames(attributes, table$header[table$word_columns]), 0)
  )
  x <- settle_totals(x, options$totals)
  if (options$totals != "keep") warn_totals(x)
  x
}

# Whether the file is beyond doubt such a table: of names, and of ones and zeros.
is_incidence <- function(document, options) {
  dialect <- find_header(document, options, locate_incidence_header)
  is_binary_table <- function(fields) {
    table <- incidence_table(list(header = row_texts(fields, 1), rows = drop_first_rows(fields)))
    all(
      length(table$edge_columns) > 1, length(table$word_columns) == 0, has_names(table),
      !is_numeral(table$corner), !anyDuplicated(table$nodes),
      table$rows$sizes >= length(table$header), is_binary(setdiff(table$cells$text, options$na))
    )
  }
  !is.null(dialect) && is_binary_table(sample_fields(document, dialect)) &&
    is_binary_table(split_fields(document, dialect))
}

marks_as_digits <- function(texts, ticks = FALSE) {
  if (ticks) {
    marks <- fold_name(texts) # In which a dash is "_".
    texts[marks %in% c("+", "\u00d7", "\u2713", "\u2714", "x", "y", "yes", "present")] <- "1"
    texts[marks %in% c("_", "n", "no", "absent")] <- "0"
  }
  texts[texts %in% c("TRUE", "True", "true", "T")] <- "1"
  replace(texts, texts %in% c("FALSE", "False", "false", "F"), "0")
}

# Beside counts, an "x" could stand for any of them, or for a site that was not visited.
only_ticks <- function(texts) {
  !any(grepl("[1-9]", texts))
}

is_binary <- function(texts) {
  grepl("^[01]([.,]0+)?([eE][-+]?0+)?$", marks_as_digits(texts), perl = TRUE)
}

is_numeral <- function(texts) {
  grepl("^[-+]?[.,]?[0-9][-+0-9.,eE]*$", marks_as_digits(texts), perl = TRUE)
}

# Text that is neither a number, nor a mark such as "x" or "yes" that might stand for one.
is_word <- function(texts) {
  marks <- c("yes", "present", "absent", "n/a", "nan", "inf", "null", "none")
  lettered <- nchar(texts) > 2 & !grepl("^[-+.,#0-9]", texts)
  lettered & !is_numeral(texts) & !fold_name(texts) %in% marks
}

# The header is the first row that reaches as far to the right as those below it, or one column less
# if it has no corner. A title can do so too, and then gives way to a fuller row of words.
locate_incidence_header <- function(sample) {
  cells <- filled_cells(sample)
  count <- row_count(sample)
  reach <- replace(integer(count), cells$row, cells$column)
  values <- cells$column > min(cells$column, .Machine$integer.max)
  filled <- tabulate(cells$row[values], count)
  numerals <- map_texts(cells$text, is_numeral)
  if (!any(numerals[values & cells$row > count / 2])) {
    numerals <- numerals | marks_as_digits(cells$text, ticks = TRUE) == "1"
  }
  numbers <- tabulate(cells$row[values & numerals], count)
  row <- which(filled > 0 & reach + 1 >= rev(cummax(rev(reach))))[1]
  while (isTRUE(filled[row + 1] > filled[row] && numbers[row + 1] == 0)) {
    row <- row + 1
  }
  score <- sum(numbers[seq_len(count) > row])
  if (isTRUE(score > 0)) list(row = row, score = score)
}

# Sorts the columns into that of the `nodes`, those of words, and those of hyperedges with their
# `cells`. `node` is the name or position of the first of these, or NULL for the leftmost.
incidence_table <- function(table, node = NULL) {
  header <- table$header
  cells <- filled_cells(table$rows)
  if (all(table$rows$sizes == length(header) + 1) && any(cells$column > last_filled(header))) {
    header <- c(NA, header) # No corner, as `write.table()` has it.
  }
  header <- header[seq_len(last_filled(header))]
  used <- min(cells$column, which(!is.na(header)), length(header)):length(header)
  names_at <- if (is.null(node)) used[1] else named_column(node, "node", header)
  words <- as.logical(map_texts(cells$text, is_word))
  wordy <- setdiff(cells$column[words], c(names_at, cells$column[!words]))
  list(
    header = header, rows = table$rows, corner = header[names_at],
    nodes = field_column(table$rows, names_at), word_columns = intersect(used, wordy),
    edge_columns = setdiff(used, c(names_at, wordy)),
    cells = lapply(cells, `[`, !cells$column %in% c(names_at, wordy))
  )
}
