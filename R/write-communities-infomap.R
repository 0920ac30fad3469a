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

# Infomap's .ftree file: a tree, and for each module the links between its children.

# What a step costs at the peak, when it is both numbers and a line of text.
bytes_per_link <- 256

ftree_output <- function(result, ids, model) {
  leaves <- tree_leaves(result)
  steps <- if (is_overlapping(result)) state_steps(result, model) else walk_steps(result, model)
  row <- order(leaves$id)
  flow <- Matrix::sparseMatrix(
    row[steps$from], row[steps$to],
    x = (result$settings$time %||% 1) * steps$flow, dims = rep(nrow(leaves), 2)
  )
  directed <- has_states(result) || !model$reversible
  output <- tree_output(result, ids, leaves)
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

# The `flow` of each step, `from` and `to` ids of nodes, or of states if the result has layers.
walk_steps <- function(result, model) {
  most <- min(model$host$max_memory / bytes_per_link, .Machine$integer.max)
  check_link_memory(ask_model(model, cpp_count_transitions, most), model$call)
  steps <- single_steps(model, "The .ftree file", bytes_per_link)
  id <- if (is_layered(result)) {
    match(names_in_model(model), walked_parts(result)$names)
  } else {
    spread_over_states(match(model$hypergraph$nodes, result$names), model)
  }
  flow <- model$projected[steps$row] * steps$value
  # On directed hyperedges the sum is short of 1, by the flow of the nodes with no way out.
  list(from = id[steps$row], to = id[steps$column], flow = flow / sum(flow))
}

check_link_memory <- function(count, call) {
  check_memory(
    count * bytes_per_link,
    sprintf("An .ftree file, from %s steps of the walk or more,", format_count(count)),
    "Write a .tree file, which has no links.", call
  )
}

# The links between states, which only an .ftree file of overlapping communities needs.

# The `flow` of each step, `from` and `to` ids of states. All states of a node have its steps.
state_steps <- function(result, model) {
  states <- result$states
  check_link_memory(count_state_steps(states, model$walk$lazy), model$call)
  steps <- ask_model(model, cpp_steps_into_states)
  node <- match(model$hypergraph$nodes, result$names)
  state <- match_states(states_of(model, NULL), node, states, model$call)
  pairs <- equal_pairs(states$node, node[steps$row])
  list(
    from = pairs$first, to = state[steps$column[pairs$second]],
    flow = states$flow[pairs$first] * steps$value[pairs$second]
  )
}

count_state_steps <- function(states, lazy) {
  edge <- vctrs::vec_group_id(states$edge)
  destinations <- tabulate(edge)[edge] - !lazy
  sum(as.double(destinations) * tabulate(states$node)[states$node])
}

# The result's id of each of the model's states. `node` has its id of each of the model's nodes.
match_states <- function(walked, node, states, call) {
  ids <- vctrs::vec_match(
    vctrs::data_frame(node = node[walked$node], edge = walked$edge),
    vctrs::data_frame(node = states$node, edge = states$edge)
  )
  if (anyNA(ids)) {
    abort_input(
      c("{.arg result} was not found in {.arg x}.", x = "Their hyperedges have other names."),
      call = call
    )
  }
  ids
}

# Every pair of positions at which two vectors of positive integers are equal.
equal_pairs <- function(first, second) {
  counts <- tabulate(second, max(first, second))
  starts <- cumsum(counts) - counts + 1L
  vctrs::data_frame(
    first = rep(seq_along(first), counts[first]),
    second = order(second)[sequence(counts[first], starts[first])]
  )
}

# Infomap's files only number the layers. Ours list them too, in a comment that has the word
# "layers" and a JSON array.

layers_comment <- function(layers) {
  labels <- layer_labels(layers)
  sprintf("layers [%s]", toString(if (is.numeric(layers)) labels else json_strings(labels)))
}

# Numbers or a factor, or NULL if the file has no such comment.
layers_in_comment <- function(text) {
  comment <- find_all(text_lines(text, 1, 100), "(?m)^# layers (?<list>\\[.*)")$list
  if (length(comment) == 0) {
    return(NULL)
  }
  json <- parse_json(list(text = comment[1]))
  values <- json_children(json, 1)
  if (all(json_is(json, values, c("integer", "number")))) {
    return(json_numbers(json, values))
  }
  labels <- json$content[values]
  labelled_layers(match(labels, unique(labels)), unique(labels))
}

# The layer of each row of a `table` from `infomap_table()`, given its column `layer_id`.
layers_of_ids <- function(ids, table) {
  if (is.null(table$layers)) {
    return(whole_if_possible(ids))
  }
  position <- match(ids, seq_along(table$layers))
  check_rows(
    table$rows, !is.na(position) | ids == "0",
    "A layer_id must be 0, or a position in the comment that lists the layers."
  )
  table$layers[position]
}
