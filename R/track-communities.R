#' Births, deaths, splits and merges of communities
#'
#' Compares each layer with the one before, and lists what happened to the communities.
#'
#' A *stream* leads from a community to one in the next layer if the nodes that they share are at
#' least a quarter of either.
#'
#' | `event` | Means | `from` | `to` |
#' |---|---|---|---|
#' | `"birth"` | No stream leads in | Empty | The community |
#' | `"death"` | No stream leads out | The community | Empty |
#' | `"split"` | A quarter or more of it goes to each of several | The community | Those |
#' | `"merge"` | A quarter or more of it comes from each of several | Those | The community |
#'
#' Only the shared nodes count, and not the labels, so the partitions of a list may come from
#' separate searches. Nodes may enter and leave. A community that skips a layer dies and is born
#' again. A search can also make events out of noise: `vignette("congress")` shows how to tell.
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
track_communities <- function(x) {
  history <- read_history(x)
  links <- block_links(history)
  layer <- history$blocks$layer
  streams <- links[links$sends | links$takes, ]
  born <- setdiff(which(layer > 1), streams$to)
  dead <- setdiff(which(layer < length(history$layers)), streams$from)
  splits <- branches(links$from[links$sends], links$to[links$sends])
  merges <- branches(links$to[links$takes], links$from[links$takes])
  none <- function(blocks) rep(list(integer()), length(blocks))
  events <- function(event, layer, from, to) {
    vctrs::data_frame(layer = layer, event = event, from = as.list(from), to = as.list(to))
  }
  found <- vctrs::vec_rbind(
    events("birth", layer[born], none(born), born),
    events("death", layer[dead] + 1L, dead, none(dead)),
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

# Each `block` that has several `partners`, as `key`, and those as `val`.
branches <- function(block, partners) {
  groups <- vctrs::vec_split(partners, block)
  groups <- vctrs::vec_slice(groups, lengths(groups$val) > 1)
  vctrs::vec_slice(groups, order(groups$key))
}
