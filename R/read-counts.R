# Files that declare their counts in a header, and refer to nodes by position.

# The first row that starts with a number, in a file with `%` comments. It must be whole numbers, as
# many as one of `sizes`, which become its `counts`.
counted_header <- function(text, options, sizes, problem) {
  top <- sample_fields(text, text_dialect(" ", "%", options$skip))
  if (row_count(top) == 0) {
    abort_input(c("{problem}", x = "The file has no such line."))
  }
  header <- keep_rows(top, which.max(!is.na(parse_numbers(field_column(top, 1L)))))
  texts <- row_texts(header, 1)
  check_rows(header, length(texts) %in% sizes && all(grepl("^[0-9]+$", texts)), problem)
  c(header, list(counts = parse_numbers(texts)))
}

# The `declared` number of rows under the header.
counted_rows <- function(text, header, declared) {
  rows <- split_fields(text, text_dialect(" ", "%", header$lines))
  check_declared_rows(row_count(rows), declared, header$lines)
  rows
}

# Counts that a header declares, checked before anything of that size is made. `counts` is named by
# what it counts, and each of them will need a name.
check_declared_counts <- function(counts) {
  Map(check_countable, counts, paste(names(counts), "in the header"))
  bytes_per_name <- 72
  listed <- paste(vapply(counts, format_count, ""), names(counts), collapse = " and ")
  what <- paste("A hypergraph of", listed)
  check_memory(bytes_per_name * sum(counts), what, "Check the counts in the file's header.")
}

check_declared_rows <- function(found, declared, line) {
  if (!is.na(declared) && found != declared) {
    abort_input(c(
      "Line {line} calls for {count_of(declared, 'line')} of data, and the file has {found}.",
      i = if (found < declared) "The file may be cut off." else "Correct the counts on that line."
    ))
  }
}

field_positions <- function(texts, count, what, place, first = 1) {
  numbers <- parse_numbers(texts)
  bad <- which(is.na(numbers) | numbers < first | numbers > count | numbers != trunc(numbers))
  if (length(bad) > 0) {
    abort_at(
      "A {what} must be a whole number from {first} to {count}.", bad, place, quoted(texts[bad[1]]),
      "Correct it, or the counts in the file's header."
    )
  }
  as.integer(numbers)
}
