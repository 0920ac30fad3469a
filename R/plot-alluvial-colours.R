# The colours of an alluvial diagram: each node's `key`, which is a position in `values` and
# `labels`, and the legend's `title`.
node_colours <- function(colour, input, memberships, label = TRUE, call = caller_env()) {
  if (is.null(colour)) {
    return(colours_by_community(input, memberships, label))
  }
  title <- NULL
  if (rlang::is_string(colour) && is.null(names(colour))) {
    title <- colour
    colour <- find_node_attribute(colour, input$partitions, call)
  }
  if (!is.atomic(colour) || length(dim(colour)) > 1) {
    abort_argument(colour, "the name of a node attribute, or a vector of values", "colour", call)
  }
  c(colour_key(values_of_nodes(colour, memberships, call)), list(title = title))
}

colours_by_community <- function(input, memberships, label) {
  counts <- vapply(memberships, max, integer(1))
  column <- c(which(counts > 1 & counts <= length(many_colours)), 1)[1]
  membership <- memberships[[column]]
  key <- colour_key(coded_text(c(membership), as.character(seq_len(counts[column]))))
  names <- block_names(membership, input$partitions[[column]], attr(memberships, "nodes"), label)
  named <- key$values != pooled_colour
  key$labels[named] <- short_text(names[as.integer(key$labels[named])])
  c(key, list(title = input$titles[[column]]))
}

find_node_attribute <- function(name, partitions, call) {
  results <- Filter(function(partition) inherits(partition, "hyperwalk_communities"), partitions)
  for (result in results) {
    if (name %in% names(result$node_data)) {
      values <- result$node_data[[name]]
      return(if (is.null(dim(values))) rlang::set_names(values, result$names) else values)
    }
  }
  known <- unique(unlist(lapply(results, function(result) names(result$node_data))))
  abort_input(
    c(
      "{.arg colour} is {.val {name}}, and no result in {.arg x} has that node attribute.",
      i = if (length(known) > 0) "The attributes are: {.val {known}}.",
      i = "You can also give a vector of values, named by node."
    ),
    call = call
  )
}

values_of_nodes <- function(values, memberships, call) {
  nodes <- attr(memberships, "nodes")
  if (is.null(nodes) || is.null(names(values))) {
    check_label_count(values, length(memberships[[1]]), "colour", call)
    warn_if_ids_disagree(plain_labels(values), nodes, "colour")
    return(plain_labels(values))
  }
  given <- as_partition(values, "colour", call)
  abort_if_any(setdiff(nodes, given$nodes), "leaves out {n} node{?s}", "colour", call)
  given$labels[match(nodes, given$nodes)]
}

colour_key <- function(values, width = 24) {
  most <- length(many_colours)
  in_order <- is.numeric(values) || is.ordered(values)
  if (is.numeric(values) && vctrs::vec_unique_count(values[is.finite(values)]) > most) {
    values <- cut(values, pretty(values[is.finite(values)]), include.lowest = TRUE, dig.lab = 6)
  }
  known <- !is.na(as.character(values))
  numbers <- number_labels(values[known])
  shown <- sort(utils::head(order(-tabulate(numbers, nlevels(numbers))), most))
  key <- rep(length(shown) + 1L, length(values))
  key[known] <- match(c(numbers), shown, nomatch = length(shown) + 1L)
  rest <- c(if (nlevels(numbers) > most) "Other", if (!all(known)) "NA")
  palette <- if (in_order) ordered_colours else distinct_colours
  list(
    key = key,
    values = c(palette(length(shown)), if (length(rest) > 0) pooled_colour),
    labels = c(short_text(levels(numbers)[shown], width), if (length(rest) > 0) toString(rest))
  )
}
