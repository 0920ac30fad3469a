# Infomap's .clu and .tree files. Their rows are the leaves of a tree of modules: nodes, or states
# if communities overlap. `ids` has the `node_id` of each node.

clu_output <- function(result, ids) {
  leaves <- tree_leaves(result)
  fields <- paste(leaves$modules[, 1], format_numbers(leaves$flow))
  if (has_states(result)) {
    rows <- paste(leaves$id, fields, ids[leaves$node])
    columns <- "# state_id module flow node_id"
  } else {
    rows <- paste(ids[leaves$node], fields)
    columns <- "# node_id module flow"
  }
  list(lines = c(infomap_header(result, leaves), "# module level 1", columns, rows))
}

tree_output <- function(result, ids, leaves = tree_leaves(result)) {
  names <- chartr("\"\r\n", "'  ", result$names)
  changed <- result$names[names != result$names]
  names <- distinct_after_change(result$names, names)
  paths <- leaves$paths[cbind(seq_len(nrow(leaves)), rowSums(!is.na(leaves$paths)))]
  rows <- paste(paths, format_numbers(leaves$flow), in_quotes(names[leaves$node]))
  columns <- "# path flow name node_id"
  if (has_states(result)) {
    rows <- paste(rows, leaves$id)
    columns <- "# path flow name state_id node_id"
  }
  list(
    lines = c(infomap_header(result, leaves), columns, paste(rows, ids[leaves$node])),
    warning = if (length(changed) > 0) {
      cli::format_inline(
        "A tree file cannot hold double quotes or line breaks. ",
        "They were replaced in {length(changed)} name{?s}, starting with {.val {changed[1]}}."
      )
    }
  )
}

has_states <- function(result) {
  isTRUE(result$settings$overlap)
}

# Viewers take the first two lines for the program and its arguments, and parse the others.
infomap_header <- function(result, leaves) {
  settings <- result$settings
  paste("#", c(
    paste("hyperwalk", getNamespaceVersion("hyperwalk")),
    if (is_consensus(result)) "consensus" else search_in_words(result),
    sprintf(
      "partitioned into %d levels with %d top modules",
      ncol(leaves$paths), max(leaves$modules[, 1])
    ),
    if (identical(settings$method, "map_equation")) {
      sprintf("codelength %.12g bits", result$codelength)
    } else if (!is_consensus(result)) {
      sprintf("stability %.12g", result$stability)
    },
    if (has_states(result)) c("higher order", "state level")
  ))
}

search_in_words <- function(result) {
  settings <- result$settings
  paste0(
    result$algorithm, ", ", settings$dynamics, ", time ", format_numbers(settings$time),
    ", sigma ", format_numbers(settings$sigma), after_commas(settings_in_words(settings)),
    if (isTRUE(result$directed)) paste(", teleport", format_numbers(settings$walk$teleport)),
    ", seed ", result$seed
  )
}

# A row per leaf, with its `id`, `node` and `flow`, and matrices of its `modules` and `paths` by
# depth. The rows of a module are adjacent, since Infomap misreads a tree in any other order.
tree_leaves <- function(result) {
  leaves <- if (has_states(result)) state_leaves(result) else node_leaves(result)
  leaves$id <- seq_len(nrow(leaves))
  keys <- c(asplit(leaves$modules, 2), list(most_flow_first(leaves$flow)))
  leaves <- vctrs::vec_slice(leaves, do.call(order, keys))
  leaves$paths <- tree_paths(leaves$modules)
  leaves
}

node_leaves <- function(result) {
  modules <- if (isTRUE(result$settings$multilevel)) result$levels else cbind(result$membership)
  vctrs::data_frame(node = seq_along(result$names), flow = result$flow, modules = unname(modules))
}

state_leaves <- function(result) {
  states <- states_of_all_nodes(result)
  modules <- cbind(states$community)
  if (isTRUE(result$settings$multilevel)) {
    stateless <- states$node[-seq_along(result$states$node)]
    modules <- unname(rbind(result$states$levels, result$levels[stateless, , drop = FALSE]))
  }
  vctrs::data_frame(states[c("node", "flow")], modules = modules)
}

# For each leaf, the paths of its modules and then its own, such as "2", "2:1" and "2:1:3", and NA
# below that. `modules` is sorted.
tree_paths <- function(modules) {
  leaves <- seq_len(nrow(modules))
  branches <- cbind(modules, NA)
  branches[cbind(leaves, rowSums(!is.na(modules)) + 1)] <- leaves
  paths <- matrix(NA_character_, nrow(branches), ncol(branches))
  paths[, 1] <- branches[, 1]
  for (depth in seq_len(ncol(branches))[-1]) {
    deep <- !is.na(branches[, depth])
    parent <- paths[deep, depth - 1]
    run <- vctrs::vec_identify_runs(branches[deep, depth])
    paths[deep, depth] <- paste0(parent, ":", run - run[match(parent, parent)] + 1L)
  }
  paths
}
