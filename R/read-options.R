# The options of `read_hypergraph()`. One that was not given is NULL.

# Beside `duplicates`, and `encoding` or `sheet`.
options_by_format <- list(
  hif = "layer",
  mapequation = "skip",
  members = c(column_options, "sep", "dec", "skip", "comment"),
  lines = c("sep", "skip", "comment"),
  incidence = c("node", "sep", "dec", "skip", "comment"),
  hmetis = "skip",
  mtx = "skip"
)

check_read_options <- function(options) {
  check_wanted_columns(options[column_options])
  options$duplicates <- check_choice(options$duplicates, c("last", "sum"), arg = "duplicates")
  for (name in setdiff(given_options(options), "duplicates")) {
    value <- options[[name]]
    options[[name]] <- switch(name,
      dec = check_choice(value, c(".", ","), arg = name),
      skip = check_count(value, min = 0, arg = name),
      sheet = if (rlang::is_string(value)) as_utf8(value) else check_count(value, arg = name),
      as_utf8(check_string(value, name))
    )
  }
  if (!all(grepl("^[\t !#-~]\\z", table_options(options)$sep, perl = TRUE))) {
    abort_argument(options$sep, "one ASCII character other than a quote", "sep", current_env())
  }
  options
}

given_options <- function(options) {
  names(Filter(Negate(is.null), options))
}

check_options_apply <- function(options, format, workbook) {
  if (workbook && !format %in% c("members", "lines", "incidence")) {
    abort_input("A workbook cannot be read with {.code format = \"{format}\"}, which is for text.")
  }
  usable <- c(options_by_format[[format]], "duplicates", if (workbook) "sheet" else "encoding")
  idle <- setdiff(given_options(options), usable)
  if (length(idle) > 0) {
    abort_input(c(
      "{.arg {idle}} {?does/do} not apply to this file, which is read as {.val {format}}.",
      i = "Leave {cli::qty(idle)}{?it/them} out, or give another {.arg format}."
    ))
  }
}
