# Perl's regular expressions on the bytes of a whole file. Counting characters would be slow, and
# would depend on the locale.

as_bytes <- function(text) `Encoding<-`(text, "bytes")
from_bytes <- function(texts) if (length(texts) > 0) `Encoding<-`(texts, "UTF-8") else texts

# A search that is too deep for PCRE only warns, and finds nothing.
searching <- function(expr) or_abort(expr, "The text is too tangled to be read.")

has_bytes <- function(text, pattern) {
  searching(grepl(pattern, text, perl = TRUE, useBytes = TRUE))
}

literal_pattern <- function(literal) paste0("\\x", charToRaw(literal), collapse = "")

replace_bytes <- function(text, pattern, by) {
  searching(gsub(pattern, by, text, perl = TRUE, useBytes = TRUE))
}

# A row per match, with a column per named group and the position `at` which it starts.
find_all <- function(text, pattern) {
  found <- searching(gregexpr(pattern, text, perl = TRUE, useBytes = TRUE))[[1]]
  copies <- rep(as_bytes(text), sum(found > 0))
  groups <- lapply(rlang::set_names(setdiff(attr(found, "capture.names"), "")), function(name) {
    from <- attr(found, "capture.start")[, name]
    from_bytes(substr(copies, from, from + attr(found, "capture.length")[, name] - 1L))
  })
  vctrs::new_data_frame(c(groups, list(at = found[found > 0])))
}
