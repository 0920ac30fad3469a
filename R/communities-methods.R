# igraph's `length()` counts the communities of a result, not its fields, which misleads base R.
# These methods make a result or a consensus behave as a list of communities throughout.

#' @export
`[[.hyperwalk_communities` <- function(x, i, ...) {
  if (is.character(i)) unclass(x)[[i]] else as.list(x)[[i]]
}

# A result that was stored without its evidence has NA.
#' @export
`$.hyperwalk_communities` <- function(x, name) {
  .subset2(x, name, exact = FALSE) %||% if (name == "evidence") NA_real_
}

#' @export
as.list.hyperwalk_communities <- function(x, ...) {
  check_own_partition(x)
  split(node_names(x), x$membership)
}

#' @method lengths hyperwalk_communities
#' @export
lengths.hyperwalk_communities <- function(x, use.names = TRUE) { # nolint: object_name_linter.
  lengths(as.list(x), use.names)
}

#' @export
as.data.frame.hyperwalk_communities <- function(x, ...) {
  as.data.frame(tidy(x))
}

#' @importFrom utils str
#' @export
str.hyperwalk_communities <- function(object, ...) {
  cat(sprintf(" Classes '%s' and 'communities': ", class(object)[1]))
  str(unclass(object), ...)
}

# In a tibble's list column, the default would be "<hyprwlk_>".
#' @importFrom tibble obj_sum
#' @export
obj_sum.hyperwalk_communities <- function(x) {
  count_of(length(x), "community", "communities")
}

#' @export
format.hyperwalk_communities <- function(x, ...) {
  sprintf("<%s>", obj_sum(x))
}

#' @export
toString.hyperwalk_communities <- function(x, ...) {
  format(x)
}

#' @export
`[[.hyperwalk_consensus` <- `[[.hyperwalk_communities`

#' @export
as.list.hyperwalk_consensus <- as.list.hyperwalk_communities

#' @method lengths hyperwalk_consensus
#' @export
lengths.hyperwalk_consensus <- lengths.hyperwalk_communities # nolint: object_name_linter.

#' @export
as.data.frame.hyperwalk_consensus <- as.data.frame.hyperwalk_communities

#' @export
str.hyperwalk_consensus <- str.hyperwalk_communities

#' @export
obj_sum.hyperwalk_consensus <- obj_sum.hyperwalk_communities

#' @export
format.hyperwalk_consensus <- format.hyperwalk_communities

#' @export
toString.hyperwalk_consensus <- toString.hyperwalk_communities
