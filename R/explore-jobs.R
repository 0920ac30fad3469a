# All the app's work is written as R calls of the package's exported functions. The same call is
# evaluated and shown to the user, so the code on screen cannot differ from what was done.
#
# A *job* is such a call, as `code`, with:
#
#   needs   the jobs whose values it uses, named as in the code
#   name    the variable that gets its value in a script, if any
#   doing   what the progress bar says
#   lane    which process does it: "quick" for what follows the controls, and "slow" for the rest
#   size    if its value is a plot, the size at which to draw it
#   key     a hash that is the same for the same work
new_job <- function(code, needs = list(), doing = "Working", name = NULL, lane = "quick",
                    size = NULL, version = NULL) {
  needed <- lapply(needs, `[[`, "key")
  key <- rlang::hash(list(deparse(code, control = "all"), needed, size, version))
  list(code = code, needs = needs, doing = doing, name = name, lane = lane, size = size, key = key)
}

# A call that leaves out the arguments that are NULL.
call_with <- function(name, ...) {
  as.call(c(as.name(name), Filter(Negate(is.null), list(...))))
}

# Evaluates a job's code where only the exported functions and the `values` it needs can be seen.
evaluate_job <- function(job, values) {
  exports <- mget(getNamespaceExports("hyperwalk"), asNamespace("hyperwalk"), inherits = TRUE)
  eval(job$code, values, list2env(exports, parent = baseenv()))
}

# The lines of a script that does some jobs, each after those that it needs. Each of the
# `paragraphs` is a list of jobs.
script_of <- function(paragraphs) {
  lines <- "library(hyperwalk)"
  held <- list() # The key of what each variable holds so far.
  add <- function(job, name = job$name) {
    if (!is.null(name) && identical(held[[name]], job$key)) {
      return()
    }
    for (need in names(job$needs)) add(job$needs[[need]], need)
    if (!is.null(name)) held[[name]] <<- job$key
    lines <<- c(lines, lines_of_job(job, name))
  }
  for (jobs in Filter(length, paragraphs)) {
    lines <- c(lines, "")
    for (job in jobs) add(job)
  }
  lines
}

lines_of_job <- function(job, name) {
  if (!is.null(name) && identical(job$code, as.name(name))) {
    return(NULL)
  }
  code <- if (is.null(name)) job$code else call("<-", as.name(name), job$code)
  c(
    if (is.character(job$code)) "# A browser does not tell where a file lies, so add its folder.",
    sub("^    ", "  ", trimws(deparse(code, width.cutoff = 70), "right"))
  )
}
