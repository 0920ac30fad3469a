#' The random walk on a hypergraph
#'
#' A walker on a node picks one of its hyperedges, and then a destination in it. `walk_options()`
#' holds the choices beside the size bias `sigma`, for the `walk` argument of other functions.
#'
#' @section The walk:
#' The destinations in a hyperedge are its other members; a lazy walker may also pick the node that
#' it is on. A hyperedge with \eqn{d} destinations and weight \eqn{\omega} is picked in proportion
#' to \eqn{\omega d^{\sigma + 1}}{omega * d^(sigma + 1)}, and the sum of that over a node's
#' hyperedges is the node's strength. A destination is picked in proportion to its weight as a
#' member.
#'
#' * At `sigma = -1`, size does not affect the choice of hyperedge.
#' * At `sigma = 0`, the walk is the one on the network in which every hyperedge is a clique.
#' * Larger values favour large hyperedges, and smaller values small ones. At `Inf` and `-Inf`, each
#'   node uses only its largest or smallest hyperedges.
#'
#' By default, a node's own weight as a member does not affect which hyperedge it picks. With
#' abundances for weights, a walker goes *to* abundant species, but a species does not favour the
#' sites where it is abundant. With `own_weight` it does: each hyperedge's chance is also multiplied
#' by the node's weight in it, or in its tail.
#'
#' Weights are used whenever the hypergraph has them; [hypergraph_unweighted()] drops them. A member
#' or hyperedge of weight 0 is absent. A hyperedge of one member carries no flow unless the walk is
#' lazy. Each component gets its share of the total strength, and a node without flow is always a
#' community of its own.
#'
#' @section Directed hyperedges:
#' A walker leaves through the hyperedges that have its node in the tail, and arrives in the head.
#' With probability `teleport`, and always where it has no way out, it jumps instead to a node
#' picked in proportion to strength. Components are weak components.
#'
#' Markov stability, [walk_stationary()] and `walk_transitions(time = )` follow that whole chain.
#' The map equation, the projection and single steps leave the jumps out: a node's visit rate is the
#' flow that hyperedges bring to it, and a community's entry and exit differ.
#'
#' @section A prior, for sparse data:
#' Where nodes have few hyperedges, chance alone leaves gaps that look like borders, and a search
#' finds many small communities in them. A `prior` of strength \eqn{r} adds a faint link between
#' every two of the \eqn{N} nodes, so that only communities with enough evidence remain. The link's
#' weight is \eqn{r (\ln N / N) u_i u_j / w}{r * (log(N) / N) * u[i] * u[j] / w}, where
#' \eqn{u_i}{u[i]} is the node's strength over the number of destinations in its hyperedges, and
#' \eqn{w} is the same ratio for all nodes together. A node without destinations takes the least
#' \eqn{u}.
#'
#' On an ordinary graph at time 1, `prior = 1` gives Infomap's regularised map equation. All nodes
#' are then one component. Searches and scores never form these links. [walk_transitions()] includes
#' them, while the projection, affinities, maps and the links of an .ftree file show the hyperedges
#' alone. A prior does not combine with direction, layers or `overlap`.
#'
#' @section Layers:
#' On a hypergraph with [layers][hypergraph_layered], the walker is on a *state*: a node in a layer
#' where it has a hyperedge. It steps within that layer, except that with probability `relax` it
#' first picks any layer of its node within `reach` places, in proportion to the node's strength
#' there. So a higher `relax` ties the layers more firmly together, and 0 leaves them apart.
#'
#' Searches divide the states, so a node may change community. Scores take a table of `node`,
#' `layer` and `community`, or a partition of the nodes, which applies in every layer. Matrices, the
#' stationary distribution and the projection are about states too, named `"node @ layer"`.
#'
#' In the map equation, the states of one node in one module share a codeword, and the dynamics are
#' linearised. Stability takes chance within each layer: it subtracts, for each community and layer,
#' the square of the community's share there over the layer's share. Under continuous dynamics its
#' search holds a matrix of all states, which limits it to about 8,000 of them by default.
#' Layers do not combine with direction or `overlap`.
#'
#' @param lazy `TRUE` or `FALSE`: may the walker pick the node that it is on?
#' @param teleport A number above 0 and at most 1: the probability of a jump to a random node. Walks
#'   on undirected hyperedges never jump, and ignore it.
#' @param prior A finite number of at least 0: the strength of the prior. Try 0.1 to 1.
#' @param own_weight `TRUE` or `FALSE`: does a node favour the hyperedges in which it is heavy?
#' @param relax A number from 0 to 1: the probability that a step may use another layer.
#' @param reach A whole number of at least 0, or `Inf`: how many layers away it may then go. Only
#'   layers that hold a hyperedge count. Walks without layers ignore this and `relax`.
#' @return A list of class `hyperwalk_walk_options`.
#' @family walks
#' @export
#' @examples
#' schematic <- example_hypergraph("schematic")
#' walk_transitions(schematic, walk = walk_options(lazy = TRUE))
walk_options <- function(lazy = FALSE, teleport = 0.15, prior = 0, own_weight = FALSE,
                         relax = 0.15, reach = Inf) {
  new_walk_options(list(
    lazy = lazy, teleport = teleport, prior = prior, own_weight = own_weight, relax = relax,
    reach = reach
  ))
}

# R/settings.R describes the records.
walk_settings <- list(
  lazy = flag_setting("lazy"),
  teleport = number_setting(0.15, "a number above 0 and at most 1", function(x) x > 0 && x <= 1),
  prior = number_setting(
    0, "a finite number of at least 0", function(x) x >= 0 && x < Inf, "prior"
  ),
  own_weight = flag_setting("own weight"),
  relax = number_setting(0.15, "a number from 0 to 1", function(x) x >= 0 && x <= 1, "relax"),
  reach = number_setting(
    Inf, "a whole number of at least 0, or Inf", function(x) x >= 0 && x == round(x), "reach"
  )
)

new_walk_options <- function(values, call = caller_env()) {
  structure(read_settings(values, walk_settings, call = call), class = "hyperwalk_walk_options")
}

# The options that every object has, and those of the others that are not at their defaults.
stated_walk_options <- function(walk) {
  changed <- changed_settings(walk, walk_settings)
  unclass(walk)[union(c("lazy", "teleport"), names(changed))]
}

#' @export
print.hyperwalk_walk_options <- function(x, ...) {
  shown <- vapply(stated_walk_options(x), format, character(1))
  cat(sprintf("<walk options> %s\n", paste(names(shown), "=", shown, collapse = ", ")))
  invisible(x)
}
