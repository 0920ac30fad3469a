# Messages are cli templates. Users' text goes in by interpolation, as in "{.val {name}}", and is
# never pasted into the template, where braces would be evaluated.

abort_input <- function(message, ..., call = caller_env(), envir = parent.frame()) {
  abort_as("hyperwalk_error_input", message, ..., call = call, envir = envir)
}

abort_limit <- function(message, ..., call = caller_env(), envir = parent.frame()) {
  abort_as("hyperwalk_error_limit", message, ..., call = call, envir = envir)
}

abort_as <- function(class, message, ..., call, envir) {
  cli::cli_abort(message, ..., class = c(class, "hyperwalk_error"), call = call, .envir = envir)
}

warn_user <- function(message, ..., envir = parent.frame()) {
  cli::cli_warn(message, ..., class = "hyperwalk_warning", .envir = envir)
}

inform_user <- function(message, ..., envir = parent.frame()) {
  cli::cli_inform(message, ..., class = "hyperwalk_message", .envir = envir)
}

# What to do about a failure in the core, by the name that the core gives.
core_remedies <- c(
  teleport = "Give walk_options() a larger `teleport`.",
  weights = "Drop the member weights with hypergraph_unweighted().",
  memory_or_weights = paste(
    "Raise options(hyperwalk.max_memory), or drop the member weights with hypergraph_unweighted()."
  ),
  memory_or_linearised = paste(
    "Raise options(hyperwalk.max_memory), or use dynamics = \"linearised\", which is another",
    "quality function."
  )
)

# Evaluates a call into C++, and gives its exceptions the package's classes.
in_core <- function(expr, call = caller_env()) {
  rethrow <- function(abort) {
    function(error) {
      lines <- strsplit(conditionMessage(error), "\n", fixed = TRUE)[[1]]
      is_remedy <- startsWith(lines, "remedy:")
      lines[is_remedy] <- core_remedies[sub("remedy:", "", lines[is_remedy], fixed = TRUE)]
      templates <- sprintf("{lines[%d]}", seq_along(lines))
      abort(rlang::set_names(templates, c("", rep("i", length(lines) - 1))), call = call)
    }
  }
  out_of_memory <- function(error) abort_limit("The computer ran out of memory.", call = call)
  tryCatch(
    expr,
    "hyperwalk::InputError" = rethrow(abort_input),
    "hyperwalk::LimitError" = rethrow(abort_limit),
    "std::bad_alloc" = out_of_memory,
    "std::length_error" = out_of_memory
  )
}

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

# Checks of arguments at the package's boundary. Each returns the value in the type that the code
# behind it expects.

abort_argument <- function(x, must_be, arg, call) {
  abort_input("{.arg {arg}} must be {must_be}, not {describe_value(x)}.", call = call)
}

describe_value <- function(x) {
  if (is.null(x)) {
    "NULL"
  } else if (is.object(x) || !is.atomic(x)) {
    paste("an object of class", class(x)[1])
  } else if (length(x) != 1) {
    paste("a", mode(x), "vector of length", length(x))
  } else if (is.character(x)) {
    encodeString(x, quote = "\"")
  } else {
    format(x)
  }
}

check_no_dots <- function(..., call = caller_env()) {
  if (...length() == 0) {
    return(invisible())
  }
  unknown <- setdiff(...names(), c("", NA))
  if (length(unknown) > 0) {
    abort_input("Unknown argument{?s} {.arg {unknown}}.", call = call)
  }
  abort_input("Arguments after {.arg ...} must be named.", call = call)
}

check_flag <- function(x, arg = caller_arg(x), call = caller_env()) {
  if (!rlang::is_bool(x)) {
    abort_argument(x, "TRUE or FALSE", arg, call)
  }
  isTRUE(x)
}

check_string <- function(x, arg = caller_arg(x), call = caller_env()) {
  if (!rlang::is_string(x)) {
    abort_argument(x, "one string", arg, call)
  }
  x
}

# `valid` is a vectorised test, and `must_be` says in words what passes it.
check_numbers <- function(x, must_be, valid = function(x) TRUE, several = FALSE,
                          arg = caller_arg(x), call = caller_env()) {
  if (!is.numeric(x) || length(x) == 0 || (length(x) > 1 && !several)) {
    abort_argument(x, must_be, arg, call)
  }
  bad <- is.na(x) | !valid(x)
  if (any(bad)) {
    abort_argument(x[bad][1], must_be, arg, call)
  }
  as.double(x)
}

check_count <- function(x, min = 1, arg = caller_arg(x), call = caller_env()) {
  whole <- function(x) x >= min & x <= .Machine$integer.max & x == trunc(x)
  as.integer(check_numbers(x, paste("a whole number of at least", min), whole, FALSE, arg, call))
}

# As with `match.arg()`, all the choices together stand for the first, unless `several` is TRUE.
check_choice <- function(x, choices, several = FALSE, arg = caller_arg(x), call = caller_env()) {
  if (!several && identical(x, choices)) {
    return(choices[1])
  }
  shaped <- is.character(x) && (length(x) == 1 || (several && length(x) > 1))
  if (!shaped || !all(x %in% choices)) {
    listed <- paste(encodeString(choices, quote = "\""), collapse = ", ")
    abort_argument(if (shaped) setdiff(x, choices)[1] else x, paste("one of", listed), arg, call)
  }
  unique(unname(x))
}

# A seed that is given leaves R's generator alone. NULL draws one from it.
resolve_seed <- function(seed, call = caller_env()) {
  if (is.null(seed)) {
    return(sample.int(.Machine$integer.max, 1))
  }
  whole <- function(x) abs(x) <= .Machine$integer.max & x == trunc(x)
  as.integer(check_numbers(seed, "NULL or a whole number that fits an integer", whole, call = call))
}
