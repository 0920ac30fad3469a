# Evaluates `expr`, and reports the package's errors as coming from `call`. The steps of reading lie
# many calls deep, and this spares each of them an argument. A `note` is added to the error.
on_behalf_of <- function(call, expr, file = NULL, note = NULL) {
  withCallingHandlers(expr, hyperwalk_error = function(error) {
    error$call <- rlang::error_call(call)
    about_file <- if (!is.null(file)) paste0("The file is ", quoted(file, width = 1000), ".")
    error$body <- c(error$body, i = note, i = about_file)
    rlang::cnd_signal(error)
  })
}

# A "place" is a function that says where the values at some positions came from.
numbered_place <- function(unit, numbers = NULL) {
  force(numbers)
  function(at) paste(unit, if (is.null(numbers)) at else numbers[at])
}

# Names the first of the positions `bad`, and counts the others. `found` is plain text.
abort_at <- function(problem, bad, place, found, advice, envir = parent.frame()) {
  details <- rlang::env(envir, .where = place(bad[1]), .found = found, .others = length(bad) - 1)
  others <- if (length(bad) > 1) ", and there {cli::qty(.others)}{?is/are} {(.others)} more like it"
  abort_input(
    c(problem, x = paste0("{(.where)} has {(.found)}", others, "."), i = advice),
    envir = details
  )
}

# Users' text for a message: in quotes, on one line, and cut if long.
quoted <- function(text, width = 60) {
  long <- which(nchar(text, allowNA = TRUE) > width)
  text[long] <- paste0(substr(text[long], 1, width), "...")
  encodeString(text, quote = "\"")
}

quoted_list <- function(texts, most = 8) {
  shown <- quoted(utils::head(texts, most))
  rest <- if (length(texts) > most) paste("and", length(texts) - most, "more")
  paste(c(shown, rest), collapse = ", ")
}

format_count <- function(count) {
  format(count, big.mark = ",", decimal.mark = ".", scientific = count > 1e15, trim = TRUE)
}

check_countable <- function(count, what) {
  if (count > .Machine$integer.max) {
    abort_limit(c(
      "There are {format_count(count)} {what}, and the limit is 2^31 - 1.",
      i = "Split the hypergraph into parts, or take a sample of it."
    ))
  }
}

# Evaluates a step that R or another package takes with a file, and gives its failure a class.
or_abort <- function(expr, problem) {
  outcome <- tryCatch(list(expr), warning = identity, error = identity)
  if (inherits(outcome, "condition")) {
    abort_input(c("{problem}", x = "{conditionMessage(outcome)}"))
  }
  outcome[[1]]
}

need_package <- function(package, purpose) {
  if (!requireNamespace(package, quietly = TRUE)) {
    abort_input(c(
      "The package {.pkg {package}} is needed {purpose}.",
      i = "Install it with {.code install.packages(\"{package}\")}."
    ))
  }
}
