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

# Finding the separator and the header of a table, for every format that has them.

field_separators <- c(commas = ",", semicolons = ";", tabs = "\t", bars = "|")

# The dialect as far as the user, or a first line such as "sep=;", has settled it. Its `sep` is NULL
# if neither has.
stated_dialect <- function(document, options) {
  dialect <- text_dialect(options$sep, options$comment %||% "# ", options$skip, options$quote)
  if (is_sheet(document)) {
    return(replace(dialect, "sep", "\t"))
  }
  stated <- find_all(text_lines(document, 1), "(?i)^ *\"?sep=(?<sep>[\\t -!#-~])\"?[,;\\t ]*$")$sep
  if (length(stated) > 0) {
    dialect[c("sep", "skip")] <- list(dialect$sep %||% stated, max(dialect$skip, 1L))
  }
  dialect
}

# Tries each separator on the first rows. `locate(sample)` gives NULL, or the `row` of the header
# and a `score`. The result is NULL, or the best dialect, set to skip what stands above the header.
find_header <- function(document, options, locate, separators = field_separators) {
  dialect <- stated_dialect(document, options)
  found <- lapply(dialect$sep %||% separators, function(sep) {
    sample <- sample_fields(document, replace(dialect, "sep", sep))
    header <- locate(sample)
    if (!is.null(header)) {
      skip <- sample$lines[header$row] - 1L
      c(text_dialect(sep, options$comment %||% "", skip, options$quote), score = header$score)
    }
  })
  found <- Filter(Negate(is.null), found)
  if (length(found) > 0) {
    found[[which.max(vapply(found, `[[`, 0, "score"))]]
  } else if (is.null(dialect$sep) && length(separators) > 1 && is.null(options$members)) {
    find_header(document, options, locate, " ")
  }
}

usual_header_words <- c(
  "id", "name", "node", "edge", "hyperedge", "weight", "source", "target", "author", "authors",
  "title", "year", "date", "doi", "au", "ti", "species", "site", "count", "group", "member"
)

# With no names to go by: a row as full as the last ones, and the most like a header among those.
locate_any_header <- function(sample) {
  cells <- filled_cells(sample)
  filled <- tabulate(cells$row, row_count(sample))
  usual <- tabulate(cells$row[fold_name(cells$text) %in% usual_header_words], row_count(sample))
  full <- which(filled > 1 & (filled >= stats::median(utils::tail(filled, 5)) | usual > 1))
  if (length(full) > 0) {
    row <- full[which.max(usual[utils::head(full, 2)])]
    list(row = row, score = sum(sample$sizes == sample$sizes[row]) + filled[row] / 1e6)
  }
}

# The `header` of a table as texts, and its other `rows` as fields.
split_table <- function(document, dialect, options) {
  top <- sample_fields(document, dialect, 3L)
  header <- row_texts(without_formula_guards(top), 1)
  if (any(grepl("^\"[^\"]*$", header))) {
    split_fields(document, dialect) # Unlike a sample, this reports a quote that is left open.
  }
  above <- if (isFALSE(options$header)) 0L else 1L + (row_count(top) > 1 && is_rule(top, 2L))
  dialect$skip <- c(top$lines, .Machine$integer.max %/% 2L)[above + 1L] - 1L
  list(header = header, rows = split_data(document, dialect, options, last_filled(header)))
}

# Markdown, and programs that print tables, draw a rule of dashes under the header.
is_rule <- function(fields, row) {
  dashes <- all(grepl("^(:-+:?|-+:|-{2,})$", stats::na.omit(row_texts(fields, row))))
  dashes && fields$unit == "Line" && !starts_with_quote(fields, row)
}

# The rows that have a filled field past the last named column.
overlong_rows <- function(rows, width) {
  long <- which(rows$sizes > width)
  long[unique(filled_cells(keep_rows(rows, long), first = width)$row)]
}

last_filled <- function(texts) {
  max(0L, which(!is.na(texts)))
}

# An error that shows the first row of the table, or else of the file.
abort_with_first_row <- function(document, options, problem, advice, envir = parent.frame()) {
  dialect <- find_header(document, options, locate_any_header) %||%
    replace(stated_dialect(document, options), "sep", "\n")
  top <- sample_fields(document, dialect, 1L)
  first <- if (row_count(top) > 0) show_row(top, 1)
  message <- c(problem, x = if (!is.null(first)) "{(.first)}.", advice)
  abort_input(message, envir = rlang::env(envir, .first = first))
}
