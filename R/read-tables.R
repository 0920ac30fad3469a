# A table with a row per membership, or with a row per hyperedge and a column of members.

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
