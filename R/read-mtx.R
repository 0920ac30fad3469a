# An incidence matrix in the Matrix Market format. `Matrix::readMM()` reads no arrays, and only
# warns of a file that is cut off.

read_mtx <- function(text, options) {
  kind <- mtx_kind(text, options)
  problem <- "The header must count the rows, the columns and, for coordinates, the entries."
  header <- counted_header(text, options, if (kind$sparse) 3 else 2, problem)
  dims <- header$counts[1:2]
  check_declared_counts(c(nodes = dims[1], hyperedges = dims[2]))
  check_rows(header, !kind$symmetric || dims[1] == dims[2], "A symmetric matrix must be square.")
  declared <- c(header$counts, if (kind$symmetric) choose(dims[1] + 1, 2) else prod(dims))[3]
  check_countable(declared, "entries in the header")

  rows <- counted_rows(text, header, declared)
  entries <- (if (kind$sparse) coordinate_entries else array_entries)(rows, as.integer(dims), kind)
  entries$row <- seq_len(row_count(rows))
  entries <- vctrs::vec_slice(entries, entries$weight != 0)
  if (kind$symmetric) {
    mirrored <- vctrs::vec_slice(entries, entries$node != entries$edge)
    mirrored[c("node", "edge")] <- mirrored[c("edge", "node")]
    entries <- vctrs::vec_rbind(entries, mirrored)
  }
  assemble_hypergraph(
    numbered(entries$node, dims[1]), numbered(entries$edge, dims[2]), line_place(rows, entries$row),
    weight = entries$weight,
    duplicates = if (options$duplicates_given || kind$pattern) options$duplicates else "sum"
  )
}

mtx_kind <- function(text, options) {
  banner <- find_all(opening_of(text, options), "(?im)^[ \\t]*%%?matrixmarket(?<words>.*)")$words[1]
  storage <- "(coordinate_pattern|(coordinate|array)_(real|double|integer|unsigned_integer))"
  words <- fold_name(chartr("\t", " ", banner))
  if (!grepl(paste0("^matrix_", storage, "_(general|symmetric)$"), words)) {
    abort_input(c(
      "The file must start with a line like {.code %%MatrixMarket matrix coordinate real general}.",
      x = if (is.na(banner)) "It has no such line." else "Its line says {quoted(trimws(banner))}.",
      i = "The entries may be real, integer or a pattern, and the matrix general or symmetric."
    ))
  }
  lapply(c(sparse = "coordinate", pattern = "pattern", symmetric = "symmetric"), grepl, words)
}

coordinate_entries <- function(rows, dims, kind) {
  problem <- paste0("An entry must be a row and a column", if (!kind$pattern) " with a value", ".")
  check_rows(rows, rows$sizes == 3 - kind$pattern, problem)
  vctrs::data_frame(
    node = field_positions(field_column(rows, 1L), dims[1], "row", line_place(rows)),
    edge = field_positions(field_column(rows, 2L), dims[2], "column", line_place(rows)),
    weight = if (kind$pattern) 1 else field_weights(rows, 3L)
  )
}

# Column after column, each from the diagonal down if the matrix is symmetric.
array_entries <- function(rows, dims, kind) {
  check_rows(rows, rows$sizes == 1, "An entry of an array must stand alone on its line.")
  columns <- seq_len(if (dims[1] > 0) dims[2] else 0)
  top <- if (kind$symmetric) columns else rep(1L, length(columns))
  vctrs::data_frame(
    node = sequence(dims[1] - top + 1L, from = top), edge = rep.int(columns, dims[1] - top + 1L),
    weight = field_weights(rows, 1L)
  )
}
