# Infomap's .clu and .tree files. Their rows are the leaves of a tree of modules: nodes, or states
# if there are layers or overlap. `ids` has the `node_id` of each node.

clu_output <- function(result, ids) {
  leaves <- tree_leaves(result)
  fields <- list(module = leaves$modules[, 1], flow = format_numbers(leaves$flow))
  keys <- leaf_ids(result, leaves, ids)
  rows <- infomap_lines(c(keys[1], fields, keys[-1]))
  list(lines = c(infomap_header(result, leaves), "# module level 1", rows))
}

tree_output <- function(result, ids, leaves = tree_leaves(result)) {
  names <- chartr("\"\r\n", "'  ", result$names)
  changed <- result$names[names != result$names]
  names <- distinct_after_change(result$names, names)
  paths <- leaves$paths[cbind(seq_len(nrow(leaves)), rowSums(!is.na(leaves$paths)))]
  fields <- list(
    path = paths, flow = format_numbers(leaves$flow), name = in_quotes(names[leaves$node])
  )
  rows <- infomap_lines(c(fields, leaf_ids(result, leaves, ids)))
  list(
    lines = c(infomap_header(result, leaves), rows),
    warning = if (length(changed) > 0) {
      cli::format_inline(
        "A tree file cannot hold double quotes or line breaks. ",
        "They were replaced in {length(changed)} name{?s}, starting with {.val {changed[1]}}."
      )
    }
  )
}

has_states <- function(result) {
  is_overlapping(result) || is_layered(result)
}

# The columns that say which leaf a row is about. A node without states is in layer 0.
leaf_ids <- function(result, leaves, ids) {
  vctrs::data_frame(
    state_id = if (has_states(result)) leaves$id,
    node_id = ids[leaves$node],
    layer_id = if (is_layered(result)) replace(leaves$layer, is.na(leaves$layer), 0L)
  )
}

infomap_lines <- function(columns) {
  c(paste(c("#", names(columns)), collapse = " "), do.call(paste, unname(columns)))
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
    if (is_layered(result)) layers_comment(result$layers),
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
  states <- parts_of(result)
  modules <- cbind(states$community)
  if (isTRUE(result$settings$multilevel)) {
    stateless <- states$node[-seq_along(result$states$node)]
    modules <- unname(rbind(result$states$levels, result$levels[stateless, , drop = FALSE]))
  }
  vctrs::data_frame(states[c("node", "flow")], layer = states[["layer"]], modules = modules)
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
