# "Coded text" is a factor made without checks or sorting: positions in a vector of distinct texts.

coded_text <- function(positions, texts) {
  structure(positions, levels = texts, class = "factor")
}

# `as.integer()` would copy the levels too, only to drop them.
codes_of <- function(coded) {
  attributes(coded) <- NULL
  coded + 0L # Until it is copied, the vector holds on to its levels.
}

# Coded text for things whose names are their numbers.
numbered <- function(positions, count) {
  coded_text(positions, as.character(seq_len(count)))
}

# Applies a vectorised function once to each distinct text, and gives a result per entry, or NA.
map_texts <- function(texts, f) {
  if (is.factor(texts)) {
    return(f(levels(texts))[texts])
  }
  distinct <- setdiff(texts, NA)
  f(distinct)[match(texts, distinct)]
}
