#' Score a partition
#'
#' The two quality functions, exact at any size: Markov stability, where more is better, and the
#' map equation's codelength in bits, where less is better.
#'
#' @section Quality functions:
#' A community \eqn{c} has a share \eqn{p_c} of the stationary distribution \eqn{\pi}{pi}, and an
#' exit flow \eqn{q_c} at Markov time \eqn{t}.
#'
#' * Under `"continuous"` dynamics, \eqn{q_c} is the probability that a walker starts in \eqn{c} and
#'   is outside it after time \eqn{t}, by the matrix \eqn{\exp(-t (I - T))}{exp(-t (I - T))}.
#' * Under `"linearised"` dynamics, it is \eqn{t} times the probability of starting in \eqn{c} and
#'   leaving it in one step.
#'
#' With \eqn{h(x) = x \log_2 x}{h(x) = x log2(x)}, stability \eqn{r} and codelength \eqn{L} are
#' \deqn{r = 1 - \sum_c q_c - \sum_c p_c^2}{r = 1 - sum(q) - sum(p^2)}
#' \deqn{L = h(\sum_c q_c) - 2 \sum_c h(q_c) + \sum_c h(q_c + p_c) - \sum_i h(\pi_i)}{
#'   L = h(sum(q)) - 2 sum(h(q)) + sum(h(q + p)) - sum(h(pi))}
#'
#' Linearised stability at time 1 is the modularity of the projection. Continuous stability is the
#' trace of the clustered covariance. It decays exponentially with time, and stays accurate relative
#' to its own size until it underflows to 0. A warning then gives its value.
#'
#' @section Metadata:
#' With `metadata`, the map equation also encodes the label of each node that the walker visits, in
#' a codebook for each of the finest modules. That adds `metadata_rate` times the entropy of the
#' labels within modules, weighted by flow, whatever the time. So modules that mix labels cost more,
#' and tend to split along them. Sharing a label never draws nodes together. Nodes whose label is
#' `NA` are left out of this term. It needs linearised dynamics.
#'
#' @inheritParams walk_transitions
#' @param partition A partition in any form: a result or another of igraph's communities objects; a
#'   vector of labels, named by node or in node order; a list of sets of nodes; a table with the
#'   columns `node` and `community`, and perhaps those of [read_communities()]; or the name of a
#'   node attribute of `x`. A result, and a consensus of results with one walk, is scored with its
#'   own settings, unless you give others. Its dynamics and metadata count only for its own method.
#' @param level `NULL`, or a whole number: which [level][tidy.hyperwalk_communities] of nested
#'   communities to score. By default `partition_codelength()` scores all levels and any overlap,
#'   and the others the top level and each node's main community.
#' @param time Positive numbers: Markov times, of at most a million under continuous dynamics. Only
#'   one for `partition_covariance()`.
#' @param dynamics `"continuous"` or `"linearised"` (also spelt `"linearized"`).
#' @param metadata `NULL`, or labels for the nodes that the map equation is to encode too: the name
#'   of a node attribute, or a partition in any form, in which `NA` is allowed. Numbers are refused
#'   as a measurement if they have over half as many distinct values as there are nodes, or are many
#'   fractions. Make them a factor if they are labels.
#' @param metadata_rate A number from 0 to a million: the weight of those labels.
#' @return A number for each `time`. `partition_covariance()` gives a matrix with a row and a column
#'   for each label, in sorted order: the probability of starting in the row's community and being
#'   in the column's after `time`, less the product of their shares.
#' @family partitions
#' @export
#' @examples
#' zoo <- example_hypergraph("zoo")
#' classes <- hypergraph_nodes(zoo)$class
#' partition_stability(zoo, classes, time = c(0.1, 1, 10), sigma = -2)
#' partition_codelength(zoo, classes, sigma = -2)
#' round(partition_covariance(zoo, classes, sigma = -2), 3)
partition_stability <- function(x, partition, time = 1, sigma = -1, ...,
                                dynamics = "continuous", walk = walk_options(), level = NULL) {
  check_no_dots(...)
  score_partition("markov_stability", x, partition, level, c("time", "sigma", "dynamics", "walk"))
}

#' @rdname partition_stability
#' @export
partition_codelength <- function(x, partition, time = 1, sigma = -1, ...,
                                 dynamics = "linearised", walk = walk_options(), metadata = NULL,
                                 metadata_rate = 1, level = NULL) {
  check_no_dots(...)
  arguments <- c("time", "sigma", "dynamics", "walk", "metadata", "metadata_rate")
  score_partition("map_equation", x, partition, level, arguments)
}

#' @rdname partition_stability
#' @export
partition_covariance <- function(x, partition, time = 1, sigma = -1, ..., walk = walk_options(),
                                 level = NULL) {
  check_no_dots(...)
  partition <- partition_to_score(partition, x, level)
  settings <- settings_to_score(partition, "markov_stability", c("time", "sigma", "walk"))
  time <- check_time(settings$time, "continuous")
  model <- open_model(partition$hypergraph, settings$sigma, settings$walk)
  on.exit(close_model(model))
  membership <- number_labels(partition$labels[paths_at(partition, model$places)[, 1]])
  labels <- levels(membership)
  check_memory(
    8 * length(labels)^2, sprintf("The covariance of %d communities", length(labels)),
    "`partition_stability()` gives its trace without the matrix."
  )
  covariance <- ask_model(model, cpp_covariance, membership, time)
  if (!is.null(model$layers)) covariance <- with_chance_by_layer(covariance, membership, model)
  dimnames(covariance) <- list(labels, labels)
  covariance
}

# Only the map equation has a code for levels and overlap, and for overlap it needs the hyperedges.
partition_to_score <- function(given, x, level, has_codebooks = FALSE, call = caller_env()) {
  partition <- fit_partition(given, as_walkable(x, call), "partition", call)
  partition <- at_level(partition, level %||% if (!has_codebooks) 1, call = call)
  if (has_codebooks && !is.null(partition$edges)) {
    return(check_edges_known(partition, "partition", call))
  }
  if (has_codebooks && count_overlapping(partition) > 0) {
    abort_input(
      c(
        "{.arg partition} overlaps, and does not say through which hyperedges.",
        i = "Give the result itself, or a CSV or tree file of it that this version wrote."
      ),
      call = call
    )
  }
  without_overlap(partition, "partition", call)
}

# The values of these `arguments` of the `call`. Those that were left out are the partition's own.
settings_to_score <- function(partition, method, arguments, call = caller_env()) {
  settings <- mget(arguments, call)
  own <- partition$settings
  if (!identical(own$method, method)) own <- own[intersect(names(own), c("time", "sigma", "walk"))]
  is_missing <- vapply(arguments, function(name) eval(call("missing", as.name(name)), call), NA)
  if (!isTRUE(is_missing["metadata"]) && is.null(settings[["metadata"]])) own$metadata_rate <- NULL
  carried <- intersect(arguments[is_missing], names(own))
  replace(settings, carried, own[carried])
}

with_chance_by_layer <- function(covariance, membership, model) {
  shares <- Matrix::sparseMatrix(c(membership), model$places$layer, x = model$stationary)
  of_layer <- Matrix::Diagonal(x = 1 / pmax(Matrix::colSums(shares), 1e-300))
  by_layer <- as.matrix(Matrix::tcrossprod(shares %*% of_layer, shares))
  covariance + tcrossprod(Matrix::rowSums(shares)) - by_layer
}

score_partition <- function(method, x, partition, level, arguments, call = caller_env()) {
  partition <- partition_to_score(partition, x, level, method_records[[method]]$has_codebooks, call)
  given <- settings_to_score(partition, method, arguments, call)
  dynamics <- check_dynamics(given$dynamics, call = call)
  time <- check_time(given$time, dynamics, several = TRUE, call = call)
  model <- open_model(partition$hypergraph, given$sigma, given$walk, call = call)
  on.exit(close_model(model))
  given[c("multilevel", "overlap")] <- list(depth_of(partition) > 1, !is.null(partition$edges))
  settings <- c(
    list(method = method, dynamics = dynamics, time = time, walk = model$walk),
    read_settings(given, code_settings, model$hypergraph, call)
  )
  check_combination(settings, model$hypergraph, call)
  solution <- as_solution(partition, settings, model)
  scores <- score_solution(model, settings, solution)
  if (decays_with_time(settings)) warn_if_underflowed(scores, time)
  scores$score
}

#' The evidence for a partition
#'
#' Stabilities and codelengths at different settings cannot be compared. The evidence can: it is the
#' number of bits that a partition saves in writing down the hyperedges, less the bits that it takes
#' to name the partition. It depends on no walk, time or method. One community per component has 0,
#' and communities found in noise have less. Up to 3 bits is no evidence.
#'
#' @section Limits of the evidence:
#' * It is cautious on small tables, where real groups may not pay for their names.
#' * It judges only groups whose nodes meet each other more than chance would have it.
#' * A smooth gradient has evidence too.
#' * So have hyperedges that are near copies of each other, as when the same plots are counted again
#'   and only the counts differ. Exact copies count once, so try [hypergraph_unweighted()] too.
#' * Classes that someone assigned may be coarser than the partition with most evidence.
#' * Nested groups give a peak for each level, and only one of them is the highest.
#'
#' @section The formula:
#' Direction is ignored, and so are hyperedges with fewer than two members. A *stratum* is one
#' component in one layer, and a community that spans components counts as one in each.
#'
#' 1. **Counts.** A member counts 1 if its hyperedge's member weights are equal. Otherwise the
#'    members count in proportion to the roots \eqn{g} of their weights, and together
#'    \eqn{S / \max(1/2, 1 - S/N)}{S / max(1/2, 1 - S/N)}, where
#'    \eqn{S = (\sum g)^2 / \sum g^2}{S = sum(g)^2 / sum(g^2)} and the stratum has \eqn{N} nodes.
#'    A hyperedge counts \eqn{s} in all, and \eqn{k_c} in community \eqn{c}.
#' 2. **Repeats.** Hyperedges with the same members and member weights have a total weight \eqn{W},
#'    and in each component the greatest fiftieth of these totals are cut to the next. Together they
#'    weigh \eqn{\sqrt{W} \sum \sqrt{W} / \sum W}{sqrt(W) * sum(sqrt(W)) / sum(W)}, which they share
#'    by their own weights. Call a hyperedge's part \eqn{r}. A community's volume \eqn{v_c} is its
#'    share of \eqn{\sum r k_c}{sum(r * k)} in the stratum.
#' 3. **Models.** A hyperedge may pick a home community, from which each member comes with
#'    probability \eqn{p}. That makes it likelier than chance by the ratio
#'    \deqn{(1 - p)^s \sum_c v_c (1 + p / ((1 - p) v_c))^{k_c}}{
#'      (1 - p)^s * sum(v * (1 + p / ((1 - p) * v))^k)}
#'    for \eqn{p} of 0, 0.1, 0.25, 0.5, 0.75, 0.9, 0.97 or 0.997. Or it may favour several
#'    communities, with shares drawn from a Dirichlet distribution:
#'    \deqn{\frac{\Gamma(\alpha)}{\Gamma(\alpha + s)}
#'      \prod_c \frac{\Gamma(\alpha v_c + k_c)}{\Gamma(\alpha v_c) v_c^{k_c}}}{
#'      gamma(a) / gamma(a + s) * prod(gamma(a * v + k) / (gamma(a * v) * v^k))}
#'    for \eqn{\alpha}{a} of 1/4, 1, 4, and so on to 1024.
#' 4. **Fit.** Hyperedges with the same `ceiling(log2(members - 1))` share a mixture of these
#'    fifteen models. The fit is the greatest sum of \eqn{r} times the logarithm of the mixed ratio.
#' 5. **Naming.** A component whose \eqn{n} nodes lie in \eqn{B > 1} communities of sizes \eqn{n_c}
#'    costs the logarithm of
#'    \deqn{\frac{B (B + 1)}{2} {n - 1 \choose B - 1} \frac{n!}{B! \prod_c n_c!}}{
#'      B * (B + 1) / 2 * choose(n - 1, B - 1) * n! / (B! * prod(n_c!))}
#'    On layers, the sizes count a node's first state and those that differ from its state before.
#'    If \eqn{K} of the \eqn{L} later states stay, the factor
#'    \eqn{(L + 1) {L \choose K}}{(L + 1) * choose(L, K)} is added.
#'
#' The evidence is the fit less the naming, in bits. If every node alone would score above 0, that
#' measures how counts clump and not groups, and is subtracted.
#'
#' @inheritParams partition_stability
#' @param partition A partition in any form that [partition_stability()] takes. Overlapping
#'   nodes count in their main community.
#' @inheritParams tidy.hyperwalk_communities
#' @return A number of bits.
#' @family partitions
#' @export
#' @examples
#' zoo <- example_hypergraph("zoo")
#' partition_evidence(zoo, "class")
#' partition_evidence(zoo, hypergraph_nodes(zoo)$class == "mammal")
#' partition_evidence(hypergraph_shuffle(zoo, seed = 1), "class")
partition_evidence <- function(x, partition, ..., level = 1) {
  check_no_dots(...)
  partition <- partition_to_score(partition, x, level)
  x <- partition$hypergraph
  evidence_meter(x)(as_solution(partition, list(), places_of(x)))
}

# More bits than this are evidence.
least_evidence <- 3

# A function that gives the evidence of each in a list of memberships, of the nodes of `x` or of its
# states.
evidence_meter <- function(x, threads = NULL, tick = NULL, call = caller_env()) {
  force(call)
  ask <- function(...) with_host(..., threads = threads, tick = tick, call = call)
  handle <- ask(cpp_evidence_open, places_of(x)$incidence)
  function(memberships) {
    distinct <- unique(memberships)
    ask(cpp_evidence, handle, distinct)[vctrs::vec_match(memberships, distinct)]
  }
}
