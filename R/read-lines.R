# A hyperedge per line.

read_lines_format <- function(document, options) {
  if (!is_sheet(document)) {
    check_no_other_format(document, options)
  }
  dialect <- lines_dialect(document, options)
  fields <- split_data(document, dialect, options, width = 2L, comments = NULL)
  cells <- filled_cells(fields)
  # Hashtags after the first member show that those at the start of a line are names too.
  if (is.null(options$comment) && !any(startsWith(cells$text, "#") & cells$column > 1)) {
    check_no_comments(fields, "")
  }
  place <- line_place(fields, cells$row)
  cells$node <- code_ids(cells$text, "node", place)
  check_not_table(fields, cells, options)
  check_no_title(fields, cells, options$skip)
  check_no_brackets(fields)
  if (options$guessed) {
    warn_row_names(fields, cells)
  }
  edge <- numbered(cells$row, row_count(fields))
  x <- assemble_hypergraph(cells$node, edge, place, duplicates = options$duplicates)
  note_doubtful_names(x, document, options, separating = dialect$sep == " ")
}

ways_to_read_a_table <- c(
  i = "With a row per membership, name the columns with {.arg node} and {.arg edge}. If there is no
       header, give their positions and {.code header = FALSE}.",
  i = "With a column that lists each hyperedge's members, name it with {.arg members}.",
  i = "With nodes in rows and hyperedges in columns, use {.code format = \"incidence\"}."
)

lines_dialect <- function(document, options) {
  dialect <- stated_dialect(document, options)
  if (!is.null(dialect$sep)) {
    return(dialect)
  }
  # Comments, quoted names and tabs that only pad a line do not count.
  aside <- paste0(
    "(?m)^[ \\t]*+", comment_pattern(dialect$comment), ".*|^[ \\t]++|(?<![ \\t])[ \\t]++$",
    if (dialect$quote != "") "|(?<![^\\s,;|])\"(?:[^\"]++|\"\")*+\""
  )
  text <- text_lines(document, dialect$skip + 1, Inf)
  seen <- vapply(field_separators, function(sep) {
    has_bytes(text, sprintf("(?:%s)(*SKIP)(*FAIL)|[%s]", aside, sep))
  }, NA)
  # A bar may well be part of a name. It raises a doubt only where nothing else separates.
  found <- setdiff(names(which(seen)), "bars")
  if (length(found) > 1 || (length(found) == 0 && seen[["bars"]])) {
    abort_with_first_row(
      document, options, "The file has {names(which(seen))}, so it could be split in several ways.",
      c(
        if (options$guessed) ways_to_read_a_table,
        i = "With a hyperedge per line and no header, give {.arg sep}, as in {.code sep = \";\"}."
      )
    )
  }
  replace(dialect, "sep", c(field_separators[found], " ")[[1]])
}
