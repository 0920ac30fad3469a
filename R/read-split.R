# From text to fields. data.table's `fread()` splits rows of one length, and R's `scan()` any
# others, of which `fread()` would drop some. Neither is told of padding, comments or stray quotes,
# on which they disagree: those are settled first.

# A `sep` of " " stands for any run of spaces and tabs. A `comment` of "# " needs a space after the
# mark, so that a hashtag is a name. `quote` is "" for none, and "line" for the rule of Infomap's
# files, in which a quote runs to the last one on its line.
text_dialect <- function(sep = " ", comment = "", skip = NULL, quote = NULL) {
  list(sep = sep, comment = comment, skip = skip %||% 0L, quote = quote %||% "\"")
}

# Stands for a quote that is part of a name. Unicode keeps this code for the use of programs.
plain_quote <- "\ufdd0"

# Only a `sample` of the text stops short of its end, or puts up with faulty quotes.
split_text <- function(document, dialect, sample = NULL) {
  text <- text_lines(document, dialect$skip + 1, dialect$skip + (sample %||% Inf))
  text <- with_plain_quotes(without_padding(text, dialect), dialect, strict = is.null(sample))
  sep <- if (dialect$sep == "\n") "\r" else dialect$sep # One that the text cannot have.
  count <- length(document$breaks) - 1L - dialect$skip
  rows <- (if (is.null(sample)) split_even_rows(text, sep, count)) %||% split_any_rows(text, sep)
  if (cpp_has_literal(text, plain_quote)) {
    rows$texts <- gsub(plain_quote, "\"", rows$texts, fixed = TRUE)
  }
  if (is.null(sample) && !is.null(document$saved) && length(rows$joined) > 0) {
    ends <- find_all(document$saved, "(?<end>\\r\\n?|\\n)")$end[rows$joined + dialect$skip]
    rows$texts <- with_line_ends(rows$texts, ends)
  }
  fields <- new_fields(rows$texts, rows$sizes, rows$lines + dialect$skip, "Line", rows$cells)
  c(fields, list(document = document))
}

# NULL unless the text is `count` lines of as many rows, all of one length.
split_even_rows <- function(text, sep, count) {
  # `fread()` would take off a first character that is also the byte-order mark.
  even <- count > 1 && !has_bytes(text, "\\A\\xef\\xbb\\xbf")
  table <- withCallingHandlers(
    try(silent = TRUE, if (even) data.table::fread(
      text = text, sep = sep, skip = 0, header = FALSE, colClasses = "character", na.strings = NULL,
      strip.white = FALSE, encoding = "UTF-8", showProgress = FALSE, verbose = FALSE, nThread = 1
    )),
    warning = function(warning) { # Leaving `fread()` midway would upset its next call.
      even <<- FALSE
      invokeRestart("muffleWarning")
    }
  )
  if (even && length(table) > 1 && nrow(table) == count) {
    distinct <- cpp_distinct_texts(table)
    list(
      texts = gsub("\"\"", "\"", distinct$ids, fixed = TRUE), cells = distinct$positions,
      sizes = rep(length(table), count), lines = seq_len(count)
    )
  }
}

# `joined` has the lines that end within quotes.
split_any_rows <- function(text, sep) {
  # An empty first line keeps a name from losing a character that is also the byte-order mark.
  stream <- rawConnection(c(charToRaw("\n"), charToRaw(text)))
  on.exit(close(stream))
  sizes <- utils::count.fields(stream, sep, "\"", blank.lines.skip = FALSE, comment.char = "")
  seek(stream, 0)
  texts <- scan(
    stream, "",
    sep = sep, quote = "\"", na.strings = character(), quiet = TRUE, blank.lines.skip = FALSE,
    encoding = "UTF-8"
  )
  last_lines <- which(!is.na(sizes))
  list(
    texts = texts, cells = seq_along(texts), sizes = pmax(sizes[last_lines], 1L),
    lines = utils::head(c(0L, last_lines), -1), joined = which(is.na(sizes)) - 1L
  )
}

# Gives the line breaks within cells, in turn, these `ends`.
with_line_ends <- function(cells, ends) {
  broken <- grep("\n", cells, fixed = TRUE)
  found <- gregexpr("\n", cells[broken], fixed = TRUE)
  regmatches(cells[broken], found) <- split(ends, rep(seq_along(found), lengths(found)))
  cells
}

# A pattern that matches outside quoted fields only. Spaces in it are for the eye, and it may use
#
#   START, ENDS  the place where a field starts, and the characters that end one
#   QUOTED       a field in quotes
#   PAD          a character of padding
#
# Passing over several quoted fields `at_once` is quicker, but hides the separators between them.
outside_quotes <- function(pattern, sep, at_once = 1) {
  parts <- c(
    QUOTED = "\"[^\"]*+(?:\"\"[^\"]*+)*+\"(?=PAD*[ENDS])", START = "(?<![^ENDS])",
    PAD = if (sep == "\t") "(?: |\\xc2\\xa0)" else "(?:[ \\t]|\\xc2\\xa0)",
    ENDS = paste0(literal_pattern(sep), if (sep == " ") "\\t", "\\n")
  )
  passed <- sprintf("START QUOTED (?:[ENDS] QUOTED){0,%d}+ (*SKIP)(*FAIL) |", at_once - 1)
  pattern <- gsub(" ", "", paste(passed, pattern), fixed = TRUE)
  for (name in names(parts)) pattern <- gsub(name, parts[name], pattern, fixed = TRUE)
  pattern
}

# Takes out padding and comments, and the meaning of the quotes that the dialect does not honour.
without_padding <- function(text, dialect) {
  sep <- dialect$sep
  if (dialect$quote == "") {
    text <- replace_bytes(text, "\"", plain_quote)
  } else if (dialect$quote == "line") {
    inner <- "(?m)(?:^[^\"\\n]*+\"|\\G(?!^))[^\"\\n]*+\\K\"(?=[^\"\\n]*+\")"
    text <- replace_bytes(text, inner, plain_quote)
    text <- replace_bytes(text, "(?m)^[^\"\\n]*+(?<!\\S)\"[^\"\\n]*+\\K\"(?=\\S)", "\" ")
  }
  signs <- c(
    paste0(" ", c(sep, "\n")), paste0(c(sep, "\n"), " "), setdiff(c("\t", "\u00a0"), sep),
    setdiff(substr(dialect$comment, 1, 1), "")
  )
  if (!startsWith(text, " ") && !cpp_has_literal(text, signs)) {
    return(text)
  }
  comment <- paste(comment_pattern(dialect$comment), ".*")
  if (sep != " ") {
    padding <- "START PAD++ (QUOTED)? | PAD++ (*SKIP) (?=[ENDS])"
    pattern <- paste("(?<![^\\n]) PAD*+", comment, "|", padding)
    return(replace_bytes(text, outside_quotes(pattern, sep), "\\1"))
  }
  padding <- "| (?<![^\\n]) PAD++ (QUOTED)? | PAD++ (*SKIP) (?=\\n)"
  pattern <- paste("PAD*+ START", comment, padding)
  text <- replace_bytes(text, outside_quotes(pattern, sep), "\\1")
  runs <- outside_quotes("(?:\\xc2\\xa0)*+ (*SKIP) [\\x20\\t] PAD*+", sep)
  if (cpp_has_literal(text, c("  ", "\t", "\u00a0"))) replace_bytes(text, runs, " ") else text
}

# A mark that is followed by a space may be repeated, or end its line. An empty one never matches.
comment_pattern <- function(marks) {
  spaced <- sub("^(.{4})\\\\x20$", "\\1++(?=[\\\\x20\\\\t\\\\n])", lapply(marks, literal_pattern))
  paste0("(?:", paste(ifelse(nzchar(marks), spaced, "\\x00"), collapse = "|"), ")")
}

# Leaves only the quotes that enclose a field, or are doubled within one.
with_plain_quotes <- function(text, dialect, strict) {
  stray <- outside_quotes("\"", dialect$sep, at_once = 16)
  if (!cpp_has_literal(text, "\"") || !has_bytes(text, stray)) {
    return(text)
  }
  # A field may start with a quotation if that hides no separator. Tab files seldom quote at all.
  next_is <- if (dialect$sep == "\t") "= [^\"ENDS]* \\\\" else "! (?:[^\"ENDS\\\\]|\"\")*+"
  faulty <- outside_quotes(paste("START \" (?", next_is, "\") [^\"]*+ (?<end>\"?)"), dialect$sep)
  found <- if (strict) find_all(text, faulty)
  if (NROW(found) > 0) {
    closed <- "has a quoted field with more text after its closing quote."
    problem <- if (nzchar(found$end[1])) closed else "opens a quote that is never closed."
    abort_input(c(
      paste("Line", sum(cpp_line_breaks(text) < found$at[1]) + dialect$skip, problem),
      i = "Put the whole field in quotes, and double any inside it.",
      i = "If the file is a table that never puts fields in quotes, use {.code quote = \"\"}."
    ))
  }
  replace_bytes(text, stray, plain_quote)
}
