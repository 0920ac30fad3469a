#' Births, deaths, splits and merges of communities
#'
#' Compares each layer with the one before, and lists what happened to the communities.
#'
#' A *stream* leads from a community to one in the next layer if the nodes that they share are at
#' least a quarter of either. The later one is an *heir* if those nodes are at least a quarter of
#' the earlier one, or over half of the later one.
#'
#' | `event` | Means | `from` | `to` |
#' |---|---|---|---|
#' | `"birth"` | No stream leads in | Empty | The community |
#' | `"death"` | No stream leads out | The community | Empty |
#' | `"split"` | Its heirs, the largest aside, take a quarter or more | The community | Heirs |
#' | `"merge"` | The same, backwards in time | Its heirs, backwards | The community |
#' | `"pause"` | A death, if the community is born again when next seen | The community | Empty |
#' | `"return"` | That birth, after one layer or more without it | Empty | The community |
#'
#' So a community that breaks into five equal parts has split, and one that sheds a few nodes has
#' not. Nodes may enter and leave. A search can also make events out of noise:
#' `vignette("congress")` shows how to tell.
#'
#' Pauses and returns need labels that mean the same in all layers, as those of a result or a table
#' do. The partitions of a list may come from separate searches, so there only the shared nodes
#' count, and a community that skips a layer dies and is born again.
#'
#' @param x The result of a search on a hypergraph with [layers][hypergraph_layered], a table with
#'   the columns `node`, `layer` and `community`, or a named list of partitions in their order in
#'   time, in any form that [compare_partitions()] takes.
#' @inheritParams tidy.hyperwalk_communities
#' @return A tibble with a row per event, in the order of layers: `layer` (the later of the two, or
#'   the name of the later partition), `event`, and the list columns `from` and `to`, which hold
#'   communities of the earlier and of the later layer.
#' @family communities
#' @seealso [plot_alluvial()] and [plot_timeline()], which draw the same.
#' @export
#' @examples
#' clubs <- list(
#'   "2023" = c(Ana = "chess", Ben = "chess", Cy = "go", Di = "go"),
#'   "2024" = c(Ana = "games", Ben = "games", Cy = "games", Di = "games", Ed = "choir")
#' )
#' as.data.frame(track_communities(clubs))
#'
#' # The choir does not meet in the second term.
#' terms <- data.frame(
#'   node = c("Ana", "Ed", "Ana", "Ana", "Ed"), layer = c(1, 1, 2, 3, 3),
#'   community = c("chess", "choir", "chess", "chess", "choir")
#' )
#' as.data.frame(track_communities(terms))
track_communities <- function(x, ..., level = 1) {
  check_no_dots(...)
  history <- read_history(x, level)
  links <- block_links(history)
  layer <- history$blocks$layer
  streams <- links[links$is_stream, ]
  born <- setdiff(which(layer > 1), streams$to)
  dead <- setdiff(which(layer < length(history$layers)), streams$from)
  rests <- rests_among(history, dead, born)
  splits <- branchings(streams$from, streams$to, streams$count, history$blocks$size)
  merges <- branchings(streams$to, streams$from, streams$count, history$blocks$size)
  none <- function(blocks) rep(list(integer()), length(blocks))
  events <- function(event, layer, from, to) {
    vctrs::data_frame(layer = layer, event = event, from = as.list(from), to = as.list(to))
  }
  found <- vctrs::vec_rbind(
    events(c("birth", "return")[1 + born %in% rests$to], layer[born], none(born), born),
    events(c("death", "pause")[1 + dead %in% rests$from], layer[dead] + 1L, dead, none(dead)),
    events("split", layer[splits$key] + 1L, splits$key, splits$val),
    events("merge", layer[merges$key], merges$val, merges$key)
  )
  found <- vctrs::vec_slice(found, order(found$layer))
  # An empty vector has the type of the labels on the other side.
  labels <- function(blocks, others) {
    unlist(history$blocks$label[blocks]) %||% history$blocks$label[[others[1]]][0]
  }
  tibble::tibble(
    layer = history$layers[found$layer], event = found$event,
    from = Map(labels, found$from, found$to), to = Map(labels, found$to, found$from)
  )
}

# Each block that branches, as `key`, and its heirs, as `val`. A stream of `count` nodes joins each
# `block` to a `partner`: a later one for splits, and an earlier one for merges.
branchings <- function(block, partner, count, size) {
  is_heir <- 4 * count >= size[block] | 2 * count > size[partner]
  heirs <- vctrs::vec_split(which(is_heir), block[is_heir])
  aside <- vapply(heirs$val, function(own) sum(count[own]) - max(count[own]), numeric(1))
  heirs$val <- lapply(heirs$val, function(own) partner[own])
  heirs <- vctrs::vec_slice(heirs, 4 * aside >= size[heirs$key])
  vctrs::vec_slice(heirs, order(heirs$key))
}

# Where a community rests: `from` a `dead` block `to` its next one, which is `born` after a gap.
rests_among <- function(history, dead, born) {
  community <- history[["community"]] %||% seq_len(nrow(history$blocks))
  layer <- history$blocks$layer
  in_turn <- order(community, layer)
  from <- utils::head(in_turn, -1)
  to <- in_turn[-1]
  skips <- community[from] == community[to] & layer[to] > layer[from] + 1
  vctrs::data_frame(from = from, to = to)[skips & from %in% dead & to %in% born, ]
}

# Communities in a sequence of layers, from a layered result, a table of states or a list of
# partitions. A "block" is a community in one layer, and a history is a list of:
#
#   layers     their values, or the names of the partitions
#   nodes      the nodes' names, or NULL if no partition has any
#   parts      a row per node in each of its layers: `node` and `layer` as positions, and `block`
#   blocks     a row per block, in the order of layers: its `layer`, its `size`, and its `label` in
#              a list, since the partitions of a list may have labels of different types
#   community  for each block, which community it is, if labels mean the same in all layers

read_history <- function(x, level = 1, call = caller_env()) {
  if (inherits(x, "hyperwalk_communities") && holds_layers(x)) {
    parts <- at_level(as_partition(x, "x", call), level, call = call)$parts
    parts <- vctrs::vec_slice(parts, !is.na(parts$layer))
    return(history_of_states(x$layers, x$names, parts$node, parts$layer, parts$community))
  }
  if (is.data.frame(x) && holds_layers(x)) {
    return(on_behalf_of(call, history_of_table(x, level)))
  }
  if (!vctrs::vec_is_list(x)) {
    abort_input(
      c(
        "{.arg x} must be a result with layers, a table of {.field node}, {.field layer} and
         {.field community}, or a named list of partitions, not {describe_value(x)}.",
        i = if (inherits(x, "hyperwalk_communities")) "Its hypergraph had no layers."
      ),
      call = call
    )
  }
  history_of_partitions(read_partitions(titled_partitions(x, call)$partitions, level, call), call)
}

holds_layers <- function(x) {
  if (is.data.frame(x)) {
    return("layer" %in% names(x))
  }
  inherits(x, "hyperwalk_communities") && !is.null(field_of(x, "layers"))
}

# A node with no state is listed once, in no layer.
history_of_table <- function(table, level) {
  partition <- at_level(as_partition(table, "x"), level)
  node <- partition$parts$node
  rows <- which(!is.na(table$layer) | vctrs::vec_duplicate_detect(node))
  place <- function(at) numbered_place("Row")(rows[at])
  ranks <- table[["layer_order"]][rows]
  values <- as_layers(table$layer[rows], place, if (is.numeric(ranks)) ranks)
  labels <- partition$labels[partition$parts$community[rows]]
  abort_if_any(partition$names[node[rows][is.na(labels)]], "is NA for {n} node{?s}", "x", NULL)
  layers <- sort(unique(values))
  history_of_states(layers, partition$names, node[rows], vctrs::vec_match(values, layers), labels)
}

# `node`, `layer` and `labels` have an entry per state.
history_of_states <- function(layers, nodes, node, layer, labels) {
  community <- c(number_labels(labels))
  block <- vctrs::vec_rank(vctrs::data_frame(layer = layer, community = community), ties = "dense")
  first <- match(seq_len(max(0, block)), block)
  list(
    layers = layers, nodes = nodes,
    parts = vctrs::data_frame(node = node, layer = layer, block = block),
    blocks = vctrs::data_frame(
      layer = layer[first], size = tabulate(block, length(first)),
      label = as_label_list(labels[first])
    ),
    community = community[first]
  )
}

as_label_list <- function(labels) {
  as.list(if (is.object(labels)) as.character(labels) else labels)
}

# A partition without names is in the node order of the first that has some.
history_of_partitions <- function(partitions, call) {
  args <- as.character(names(partitions))
  partitions <- lapply(partitions, labels_beside)
  named <- Filter(Negate(is.null), lapply(partitions, `[[`, "nodes"))
  nodes <- unique(unlist(named, use.names = FALSE))
  check_node_order_known(partitions, named, nodes, call)
  parts <- Map(function(partition, arg) {
    own <- partition$nodes %||% nodes %||% seq_along(partitions[[1]]$labels)
    labels <- labels_in_order(partition, own, arg, call)
    community <- c(number_labels(labels))
    list(
      node = if (is.null(nodes)) own else match(own, nodes), community = community,
      label = as_label_list(labels[match(seq_len(max(community)), community)])
    )
  }, unname(partitions), args)
  field <- function(name) lapply(parts, `[[`, name)
  history <- history_of_states(
    args, nodes, as.integer(unlist(field("node"))), rep(seq_along(parts), lengths(field("node"))),
    as.integer(unlist(field("community")))
  )
  history$blocks$label <- as.list(unlist(field("label"), recursive = FALSE))
  history[names(history) != "community"]
}

check_node_order_known <- function(partitions, named, nodes, call) {
  unnamed <- setdiff(names(partitions), names(named))
  if (length(unnamed) > 0 && any(lengths(named) < length(nodes))) {
    abort_input(
      "The nodes change, so they are matched by name, and {.arg {unnamed}} {?has/have} none.",
      call = call
    )
  }
}

# For each state, the state of its node `step` layers on, or NA if the node is not there.
states_after <- function(states, step) {
  sought <- vctrs::data_frame(node = states$node, layer = states$layer + step)
  vctrs::vec_match(sought, states[c("node", "layer")])
}

# The `count` of nodes that go `from` a block `to` one in the next layer, where there are any. They
# are a stream if they are a quarter of either.
block_links <- function(history) {
  block <- history$parts$block
  pairs <- vctrs::data_frame(from = block, to = block[states_after(history$parts, 1L)])
  counts <- vctrs::vec_count(vctrs::vec_slice(pairs, !is.na(pairs$to)), sort = "key")
  links <- vctrs::data_frame(counts$key, count = counts$count)
  size <- history$blocks$size
  links$is_stream <- 4 * links$count >= pmin(size[links$from], size[links$to])
  links
}
