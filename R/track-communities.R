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
track_communities <- function(x) {
  history <- read_history(x)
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
