# The model of a result's walk on `x`, with the result's `membership` in the order of its nodes or
# states. The result was found in `x` if its flows and its modularity come out the same there.
open_model_of <- function(result, x, call = caller_env()) {
  check_result(result, call = call)
  if (missing(x)) {
    abort_input(
      c(
        "A result does not hold its hypergraph, and none was given.",
        i = "Give the one in which it was found as {.arg x}."
      ),
      call = call
    )
  }
  model <- open_model(x, result$settings$sigma, result$settings$walk, call = call)
  own <- walked_parts(result)
  position <- match(names_in_model(model), own$names)
  model$membership <- as.integer(own$membership[position])
  same_nodes <- !anyNA(position) && length(position) == length(own$names)
  same_walk <- same_nodes && max(abs(c(
    flows_for(model, result$settings$method) - own$flow[position],
    in_core(cpp_modularity(model$handle, model$membership), call) - result$modularity
  ))) < 1e-9
  if (!same_walk) {
    close_model(model)
    differing <- if (is_layered(result) || !is.null(model$states)) "nodes or layers" else "nodes"
    if (same_nodes) differing <- "hyperedges or weights"
    abort_input(
      c(
        "{.arg result} was not found in {.arg x}.",
        x = paste("Their", differing, "differ.")
      ),
      call = call
    )
  }
  model
}
