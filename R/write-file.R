# Every file that the package leaves on disk is written here: whole, or not at all.

is_gzip_name <- function(file) {
  grepl("[.]gz$", file, ignore.case = TRUE, useBytes = TRUE)
}

# `chunks` is a list of raw vectors, or of functions that give one. They fill a temporary file
# beside `file`, which takes its place once all of it is on the disk.
write_atomically <- function(file, chunks, gzip = is_gzip_name(file)) {
  force(chunks)
  target <- normalizePath(file, mustWork = FALSE) # A link stays, and its target is replaced.
  if (!nzchar(file) || !cpp_is_file_or_absent(enc2native(target)) || !dir.exists(dirname(target))) {
    abort_input("{.arg file} must be the name of an ordinary file in a folder that exists.")
  }
  if (file.exists(target) && file.access(target, 2) != 0) {
    abort_input("{.arg file} exists, and is protected from writing.")
  }
  partial <- tempfile("hyperwalk-", dirname(target))
  on.exit(unlink(partial, expand = FALSE))
  or_abort(cpp_write_file(enc2native(partial), chunks, gzip), "The file cannot be written.")
  if (file.exists(target)) {
    Sys.chmod(partial, file.mode(target), use_umask = FALSE)
  }
  or_abort(file.rename(partial, target), "The file cannot be replaced.")
}

file_bytes <- function(path) {
  readBin(path, "raw", file.size(path))
}

# From rows of text to the bytes of a file, for every text format.
# Making a string of each row is what would take the time, so "rows" are a list of pieces, which are
# joined only as they are written. A piece is a vector of texts or numbers with an element per row,
# or one for all rows. NA adds nothing.
text_rows <- function(...) {
  Filter(Negate(is.null), list(...))
}

# Rows with `sep` between the `columns`.
separated_rows <- function(columns, sep) {
  c(utils::head(c(rbind(columns, list(sep))), -1), "\n")
}

# A row per hyperedge: perhaps a `first` field, then its `members`, then perhaps a `last` field.
rows_by_edge <- function(x, members, sep, first = NULL, last = NULL) {
  edge <- c(seq_along(first), x$member_edge, seq_along(last))
  field <- order(edge)
  placed <- function(values, before) if (length(values) > 0) c(rep(NA, before), values)[field]
  text_rows(
    placed(first, 0), placed(members, length(first)), placed(last, length(first) + length(members)),
    replace(rep(sep, length(edge)), cumsum(tabulate(edge, length(x$edges))), "\n")
  )
}

# The chunks for `write_atomically()`. `text` is a vector of lines, or a list of such vectors and of
# rows.
text_chunks <- function(text) {
  chunks <- lapply(if (is.list(text)) text else list(text), function(part) {
    row_chunks(if (is.list(part)) part else text_rows(as.character(part), "\n"))
  })
  unlist(chunks, use.names = FALSE)
}

# Each batch of rows is joined only when it is written, so that memory stays small.
row_chunks <- function(rows, batch = 2^14) {
  count <- if (all(lengths(rows) > 0)) max(lengths(rows)) else 0
  lapply(batch * (seq_len(ceiling(count / batch)) - 1), function(skipped) {
    function() in_core(cpp_join_pieces(rows, skipped, min(batch, count - skipped)))
  })
}
