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
  path = "Unset options(hyperwalk.path).",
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
