# The options of `read_hypergraph()`. One that was not given is NULL.

# Beside `duplicates`, and `encoding` or `sheet`.
options_by_format <- local({
  split <- c("sep", "skip", "comment", "quote", "na")
  list(
    hif = c("edge_weight", "layer"), xgi = c("edge_weight", "layer"),
    members = c(column_options, split, "dec", "header", "missing", "totals"),
    lines = split, incidence = c(split, "node", "dec", "totals"),
    bibliography = c("members", "edge", "layer", "sep", "skip", "na", "missing"),
    mapequation = "skip", hmetis = "skip", mtx = "skip", gmt = "skip", pajek = "skip",
    konect = c("skip", "layer"), simplices = "layer"
  )
})

# `given` names the options that the user gave.
check_read_options <- function(options) {
  choices <- list(
    duplicates = c("last", "sum"), missing = c("error", "drop"), totals = c("error", "drop", "keep")
  )
  given <- names(options)[!mapply(identical, options, choices[names(options)])]
  check_wanted_columns(options[column_options])
  for (name in setdiff(union(given, names(choices)), column_options)) {
    value <- options[[name]]
    options[[name]] <- switch(name,
      duplicates = , missing = , totals = check_choice(value, choices[[name]], arg = name),
      dec = check_choice(value, c(".", ","), arg = name),
      quote = check_choice(value, c("\"", ""), arg = name),
      header = check_flag(value, name),
      na = check_na_texts(value),
      skip = check_count(value, min = 0, arg = name),
      sheet = if (rlang::is_string(value)) as_utf8(value) else check_count(value, arg = name),
      as_utf8(check_string(value, name))
    )
  }
  if (!all(grepl("^[\t !#-~]\\z", table_options(options)$sep, perl = TRUE))) {
    abort_argument(options$sep, "one ASCII character other than a quote", "sep", current_env())
  }
  c(options, list(given = given, duplicates_given = "duplicates" %in% given))
}

check_options_apply <- function(options, format, workbook) {
  if (workbook && !format %in% c("members", "lines", "incidence")) {
    abort_input("A workbook cannot be read with {.code format = \"{format}\"}, which is for text.")
  }
  usable <- c(options_by_format[[format]], "duplicates", if (workbook) "sheet" else "encoding")
  idle <- setdiff(options$given, usable)
  if (length(idle) > 0) {
    abort_input(c(
      "{.arg {idle}} {?does/do} not apply to this file, which is read as {.val {format}}.",
      i = "Leave {cli::qty(idle)}{?it/them} out, or give another {.arg format}."
    ))
  }
}
