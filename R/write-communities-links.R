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
