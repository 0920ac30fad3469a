# Rows of fields, for every format that is made of lines. "Fields" is a list of
#
#   texts         the texts of the fields, with NA for an empty one
#   cells         for each field, row after row, its position in `texts`. Many may share one
#   starts        per row, the number of cells before it
#   sizes, lines  per row, its number of fields and its first line in the file
#   unit          what a message calls a line

# Rows with nothing in them are left out.
new_fields <- function(texts, sizes, lines, unit, cells = seq_along(texts)) {
  texts[texts == ""] <- NA
  starts <- cumsum(sizes) - sizes
  fields <- list(texts = texts, cells = cells, starts = starts, sizes = sizes, lines = lines)
  fields$unit <- unit
  if (!anyNA(texts)) {
    return(fields)
  }
  empty <- which(is.na(texts)[cells])
  keep_rows(fields, tabulate(findInterval(empty - 1, starts), length(sizes)) < sizes)
}

# A worksheet is a document that is split into fields already.
is_sheet <- function(document) {
  !is.null(document$texts)
}

split_fields <- function(document, dialect, sample = NULL) {
  if (!is_sheet(document)) {
    return(split_text(document, dialect, sample))
  }
  starts <- paste0(field_column(document, 1L), "\n")
  comments <- has_bytes(starts, paste0("^", comment_pattern(dialect$comment)))
  keep_rows(document, document$lines > dialect$skip & !comments)
}

# The first rows, among which a header is sought.
sample_fields <- function(document, dialect, rows = 100L, lines = 2 * rows) {
  fields <- split_fields(document, dialect, lines)
  enough <- row_count(fields) > rows || dialect$skip + lines >= length(document$breaks)
  if (enough) first_rows(fields, rows) else sample_fields(document, dialect, rows, 8 * lines)
}

row_count <- function(fields) {
  length(fields$sizes)
}

keep_rows <- function(fields, rows) {
  parts <- c("starts", "sizes", "lines")
  replace(fields, parts, lapply(fields[parts], `[`, rows))
}

first_rows <- function(fields, count) {
  keep_rows(fields, seq_len(min(count, row_count(fields))))
}

drop_first_rows <- function(fields, count = 1L) {
  if (count == 0) fields else keep_rows(fields, -seq_len(count))
}

# A field of each row, as text or `coded`. `column` is one position, or a position per row.
field_column <- function(fields, column, coded = FALSE) {
  cells <- fields$cells[fields$starts + column]
  if (max(column, 0) > min(fields$sizes, Inf)) {
    cells[column > fields$sizes] <- NA
  }
  if (coded) coded_text(cells, fields$texts) else fields$texts[cells]
}

# The fields that are not empty, less the `first` and `last` few of each row: each one's `text`,
# `row` and `column`.
filled_cells <- function(fields, first = 0L, last = 0L) {
  counts <- pmax(fields$sizes - first - last, 0L)
  cells <- list(row = rep.int(seq_along(counts), counts), column = sequence(counts, first + 1L))
  cells$text <- fields$texts[fields$cells[fields$starts[cells$row] + cells$column]]
  if (anyNA(cells$text)) lapply(cells, `[`, !is.na(cells$text)) else cells
}

row_texts <- function(fields, row) {
  fields$texts[fields$cells[fields$starts[row] + seq_len(fields$sizes[row])]]
}

starts_with_quote <- function(fields, rows) {
  lines <- if (fields$unit == "Line") text_lines(fields$document, fields$lines[rows])
  has_bytes(lines %||% character(length(rows)), "^[ \\t]*\"")
}

line_place <- function(fields, rows = NULL) {
  force(rows)
  function(at) paste(fields$unit, fields$lines[if (is.null(rows)) at else rows[at]])
}

# A row as a message shows it.
show_row <- function(fields, row) {
  texts <- row_texts(fields, row)
  paste(line_place(fields)(row), "has", quoted_list(replace(texts, is.na(texts), ""), 20))
}

check_rows <- function(fields, valid, problem,
                       advice = "Correct the line, or check that the file is complete.") {
  if (!all(valid)) {
    bad <- which(!valid)
    found <- sub("^.*? has ", "", show_row(fields, bad[1]))
    abort_at("{problem}", bad, line_place(fields), found, "{advice}")
  }
}
