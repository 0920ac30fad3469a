# From a file to its text, for every text format. A "document" is a worksheet, or a list of
#
#   text    one string of UTF-8, marked as bytes, in which every line ends in LF
#   breaks  0, and then the position of each LF
#   saved   the text with the line ends that the file has, or NULL if those are all LF

read_text <- function(path, encoding = NULL) {
  text <- decode_text(read_bytes(path), encoding)
  saved <- if (cpp_has_literal(text, "\r")) text
  if (!is.null(saved)) {
    text <- replace_bytes(text, "\\r\\n?", "\n")
  }
  # Text that was copied from Markdown may have its code fence as the first line and the last.
  closing <- "(?<=\\n) *```+\\s*\\z"
  if (cpp_has_literal(text, "```") && has_bytes(text, closing)) {
    text <- replace_bytes(text, paste0("\\A\\s*+\\K```+\\w*(?= *\\n)|", closing), "")
  }
  text <- as_bytes(if (endsWith(text, "\n")) text else paste0(text, "\n"))
  list(text = text, breaks = cpp_line_breaks(text), saved = saved)
}

# A string for each range of lines.
text_lines <- function(document, from, to = from) {
  breaks <- function(line) document$breaks[pmin(line, length(document$breaks))]
  substr(rep(document$text, length(from)), breaks(from) + 1L, breaks(to + 1))
}

file_starts <- c(
  gzip = "1f8b", zip = "504b0304", "UTF-8" = "efbbbf", "UTF-32LE" = "fffe0000",
  "UTF-32BE" = "0000feff", "UTF-16LE" = "fffe", "UTF-16BE" = "feff"
)

# What the first bytes say the rest is, or "".
signature_of <- function(bytes) {
  c(names(file_starts)[startsWith(paste(utils::head(bytes, 4), collapse = ""), file_starts)], "")[1]
}

read_bytes <- function(path) {
  check_file_size(file.size(path), "The file")
  bytes <- file_bytes(path)
  if (signature_of(bytes) == "gzip") {
    bytes <- in_core(cpp_gunzip(bytes, min(max_memory(), max_text_bytes)))
  }
  if (!is.raw(bytes)) {
    check_file_size(bytes, "To judge by its start, the decompressed file")
  }
  bytes
}

max_text_bytes <- 2^31 - 4 # What one of R's strings holds, with room for a line's end.

check_file_size <- function(bytes, what) {
  advice <- "Split the data into smaller files, and give all their paths."
  check_memory(bytes, what, advice)
  if (bytes > max_text_bytes) {
    abort_limit(c("{what} needs {format_bytes(bytes)}, and the limit is 2 GiB.", i = advice))
  }
}

decode_text <- function(bytes, encoding) {
  encoding <- unicode_encoding(bytes) %||% encoding
  text <- convert_to_utf8(bytes, encoding %||% "UTF-8")
  if (validUTF8(text)) {
    return(if (has_bytes(text, "\\A\\xef\\xbb\\xbf")) replace_bytes(text, "\\A...", "") else text)
  }
  advice <- "Name the {.arg encoding}, such as {.val CP1250} or {.val CP1251}, or save it as UTF-8."
  lines <- strsplit(replace_bytes(text, "\\r\\n?", "\n"), "\n", fixed = TRUE, useBytes = TRUE)[[1]]
  problem <- paste("Line", match(FALSE, validUTF8(lines)), "is not")
  text <- if (is.null(encoding)) convert_to_utf8(bytes, "CP1252") else text
  if (!validUTF8(text)) {
    abort_input(c(paste(problem, "valid {encoding %||% 'UTF-8'}."), i = advice))
  }
  warn_user(c(
    paste(problem, "UTF-8, so the file is read as Windows-1252."),
    x = "That gives {quoted(first_accented_word(text))}.",
    i = paste("Is it wrong?", advice)
  ))
  text
}

first_accented_word <- function(text) {
  find_all(text, "(?s)(?<word>\\w{0,30}[\\x80-\\xff][\\w\\x80-\\xff]*).*")$word
}

# By the byte-order mark. Without one, UTF-16 shows in the zero halves of its ASCII characters.
unicode_encoding <- function(bytes) {
  zeros <- rowSums(matrix(bytes[seq_len(min(length(bytes), 2000) %/% 2 * 2)] == 0, nrow = 2))
  if (startsWith(signature_of(bytes), "UTF")) {
    signature_of(bytes)
  } else if (max(zeros) > max(1, min(length(bytes), 2000) / 10) && min(zeros) <= max(zeros) / 10) {
    c("UTF-16BE", "UTF-16LE")[which.max(zeros)]
  }
}

# Bytes that cannot be converted become one that UTF-8 never has.
convert_to_utf8 <- function(bytes, encoding) {
  if (encoding != "UTF-8") {
    bytes <- or_abort(
      iconv(list(bytes), encoding, "UTF-8", sub = rawToChar(as.raw(0xff)), toRaw = TRUE)[[1]],
      "`encoding` must be one that `iconvlist()` has."
    )
    check_file_size(length(bytes), "The text")
  }
  zero <- grepRaw(as.raw(0), bytes, fixed = TRUE)
  if (length(zero) > 0) {
    abort_input(c(
      "The file is not text: line {sum(bytes[seq_len(zero)] == 10) + 1} has a zero byte.",
      i = "Save it as text or as an xlsx workbook. Only gzip compression can be read."
    ))
  }
  rawToChar(bytes)
}
