# Infomap's .clu and .tree files. Their rows are the leaves of a tree of modules: nodes, or states
# if there are layers or overlap. `ids` has the `node_id` of each node.

clu_output <- function(partition, ids) {
  leaves <- tree_leaves(partition)
  fields <- list(module = leaves$community, flow = format_numbers(leaves$flow))
  keys <- leaf_ids(partition, leaves, ids)
  rows <- infomap_lines(c(keys[1], fields, keys[-1]))
  names <- list_comment("names", json_strings(node_names(partition)[order(ids)]))
  list(lines = c(infomap_header(partition), names, "# module level 1", rows))
}

tree_output <- function(partition, ids, leaves = tree_leaves(partition)) {
  own <- node_names(partition)
  names <- chartr("\"\r\n", "'  ", own)
  changed <- own[names != own]
  names <- distinct_after_change(own, names)
  paths <- leaves$paths[cbind(seq_len(nrow(leaves)), rowSums(!is.na(leaves$paths)))]
  fields <- list(
    path = paths, flow = format_numbers(leaves$flow), name = in_quotes(names[leaves$node])
  )
  rows <- infomap_lines(c(fields, leaf_ids(partition, leaves, ids)))
  list(
    lines = c(infomap_header(partition), rows),
    warning = if (length(changed) > 0) {
      cli::format_inline(
        "A tree file cannot hold double quotes or line breaks. ",
        "They were replaced in {length(changed)} name{?s}, starting with {.val {changed[1]}}."
      )
    }
  )
}

# The columns that say which leaf a row is about. A node without states is in layer 0.
leaf_ids <- function(partition, leaves, ids) {
  vctrs::data_frame(
    state_id = if (has_states(partition) || nrow(leaves) > partition$count) leaves$id,
    node_id = ids[leaves$node],
    layer_id = if (!is.null(leaves$layer)) replace(leaves$layer, is.na(leaves$layer), 0L)
  )
}

infomap_lines <- function(columns) {
  c(paste(c("#", names(columns)), collapse = " "), do.call(paste, unname(columns)))
}

# Viewers take the first two lines for the program and its arguments, and parse the others.
infomap_header <- function(partition) {
  result <- partition$result
  counts <- c(depth_of(partition) + 1, length(partition$labels))
  layers <- layer_labels(partition$layers)
  edges <- partition$edges[partition$parts$edge]
  c(
    paste("#", c(
      paste("hyperwalk", getNamespaceVersion("hyperwalk")),
      if (is.null(result)) "a given partition" else search_in_words(result),
      sprintf("partitioned into %d levels with %d top modules", counts[1], counts[2]),
      sprintf("codelength %.12g bits", result$codelength),
      sprintf("stability %.12g", result$stability),
      if (has_states(partition)) c("higher order", "state level")
    )),
    list_comment("layers", if (is.numeric(partition$layers)) layers else json_strings(layers)),
    list_comment("hyperedges", json_strings(replace(edges, is.na(edges), "")))
  )
}

# Infomap's files only number nodes, layers and states. Ours also list what they are, in the order
# of their ids, in a comment that has a word and a JSON array.
list_comment <- function(word, values) {
  if (length(values) > 0) sprintf("# %s [%s]", word, toString(values))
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

# The parts as leaves, with their `id` and a matrix of their `paths` by depth. The rows of a module
# are adjacent, since Infomap misreads a tree in any other order.
tree_leaves <- function(partition) {
  leaves <- partition$parts
  leaves$id <- seq_len(nrow(leaves))
  keys <- c(asplit(leaves$path, 2), list(most_flow_first(leaves$flow)))
  leaves <- vctrs::vec_slice(leaves, do.call(order, keys))
  leaves$paths <- tree_paths(leaves$path)
  leaves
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

# Infomap's .ftree file: a tree, and for each module the links between its children.

# What a step costs at the peak, when it is both numbers and a line of text.
bytes_per_link <- 256

ftree_output <- function(partition, ids, model) {
  leaves <- tree_leaves(partition)
  flow <- (partition$settings$time %||% 1) * flow_between_leaves(leaves, model)
  directed <- has_states(partition) || !model$reversible
  output <- tree_output(partition, ids, leaves)
  output$lines <- c(
    output$lines,
    if (directed) "*Links directed" else "*Links undirected",
    "#*Links path enterFlow exitFlow numEdges numChildren",
    link_blocks(leaves$paths, Matrix::drop0(flow), directed)
  )
  output
}

# A heading and the links of each module, with every module before those inside it.
link_blocks <- function(paths, flow, directed) {
  paths <- cbind("root", paths)
  layers <- lapply(seq_len(ncol(paths)), function(depth) tree_layer(paths[, depth], flow))
  blocks <- vctrs::vec_rbind(!!!Map(layer_blocks, layers[-length(layers)], layers[-1], directed))
  blocks$line[order(blocks$first_leaf)]
}

# The branches of the tree at one depth: their `path` and `first_leaf`, the `branch` of each leaf,
# and the `links` between branches. Leaves that end above this depth share a branch of path NA.
tree_layer <- function(paths, flow) {
  branch <- c(vctrs::vec_group_id(paths))
  first_leaf <- which(!duplicated(branch))
  inside <- Matrix::sparseMatrix(seq_along(branch), branch, x = 1)
  links <- Matrix::crossprod(inside, flow %*% inside)
  Matrix::diag(links) <- 0
  list(path = paths[first_leaf], first_leaf = first_leaf, branch = branch, links = links)
}

# The blocks of the modules in `layer`, whose children are in the layer `below`.
layer_blocks <- function(layer, below, directed) {
  parent <- replace(layer$branch[below$first_leaf], is.na(below$path), NA)
  links <- sibling_links(below$links, parent, directed)
  count <- length(layer$path)
  children <- tabulate(parent, count)
  modules <- which(children > 0)
  headings <- paste(
    "*Links", layer$path[modules],
    format_numbers(Matrix::colSums(layer$links)[modules]),
    format_numbers(Matrix::rowSums(layer$links)[modules]),
    tabulate(links$parent, count)[modules], children[modules]
  )
  vctrs::data_frame(
    first_leaf = layer$first_leaf[c(modules, links$parent)],
    line = c(headings, sprintf("%d %d %.15g", links$from, links$to, links$flow))
  )
}

# The links between branches of one `parent`, with their ends numbered within it.
sibling_links <- function(flow, parent, directed) {
  if (!directed) {
    flow <- Matrix::triu(flow + Matrix::t(flow))
  }
  links <- Matrix::mat2triplet(flow)
  kept <- which(parent[links$i] == parent[links$j] & links$x > 0)
  kept <- kept[order(links$i[kept], links$j[kept])]
  number <- seq_along(parent) - match(parent, parent) + 1L
  list(
    parent = parent[links$i[kept]], from = number[links$i[kept]], to = number[links$j[kept]],
    flow = links$x[kept]
  )
}

# The flow of one step from each leaf to each other. The states of one node in overlap share its
# steps.
flow_between_leaves <- function(leaves, model) {
  most <- min(model$host$max_memory / bytes_per_link, .Machine$integer.max)
  parts <- model$partition$parts
  key <- intersect(c("node", "layer", "edge"), names(leaves))
  parts$community <- vctrs::vec_match(parts[key], leaves[key])
  walked <- vctrs::vec_slice(parts, !is.na(parts$source))
  count <- if (is.null(parts$edge)) {
    ask_model(model, cpp_count_transitions, most)
  } else {
    destinations <- tabulate(walked$edge)[walked$edge] - !model$walk$lazy
    sum(as.double(destinations) * tabulate(walked$node)[walked$node])
  }
  check_memory(
    count * bytes_per_link,
    sprintf("An .ftree file, from %s steps of the walk or more,", format_count(count)),
    "Write a .tree file, which has no links.", model$call
  )
  steps <- ask_steps(model, cpp_steps_into, parts, sorted = FALSE)
  sizes <- c(nrow(leaves), nrow(model$places))
  departures <- if (is.null(parts$edge)) model$projected[walked$source] else walked$flow
  flow <- sparse_sums(walked$community, walked$source, departures, sizes) %*%
    sparse_sums(steps$row, steps$column, steps$value, rev(sizes))
  # On directed hyperedges the sum is short of 1, by the flow of the nodes with no way out.
  flow / sum(flow)
}
