# The core's answer is about states. These are the fields in which a result on layers differs from
# it: `states` has the answer, and the fields by node have what follows from it.
layered_fields <- function(found, settings, model) {
  flow <- flows_for(model, settings$method)
  node_count <- length(model$hypergraph$nodes)
  main <- main_communities(model$states$node, found$membership, flow, node_count)
  stateless <- sum(main > length(found$exit_flow))
  # The main communities come first, so that `membership` is numbered as in any other result.
  in_order <- unique(main)
  in_order <- union(in_order[order(-tabulate(main)[in_order])], seq_along(found$exit_flow))
  states <- c(model$states, list(community = match(found$membership, in_order), flow = flow))
  fields <- list(
    membership = match(main, in_order),
    flow = sum_by(flow, states$node, node_count),
    exit_flow = c(found$exit_flow, numeric(stateless))[in_order],
    trial_counts = found$trial_counts + stateless,
    fewest_communities = model$region_count + stateless,
    layers = model$layers
  )
  fields$breaks <- model$hypergraph[["breaks"]]
  if (settings$multilevel) {
    states$levels <- do.call(cbind, c(list(states$community), solution_of(found)[-1]))
    fields$levels <- levels_of_nodes(states, fields$membership)
  }
  c(fields, list(states = states))
}

# For each node, the community that has most of its flow, or of several the one that it is in first.
# A node without states gets a new community.
main_communities <- function(node, community, flow, node_count) {
  shares <- merge_parts(vctrs::data_frame(node = node, community = community, flow = flow))
  ranked <- order(most_flow_first(shares$flow), shares$first)
  main <- shares$community[ranked[match(seq_len(node_count), shares$node[ranked])]]
  replace(main, is.na(main), max(community) + seq_len(sum(is.na(main))))
}

describe_states <- function(result) {
  idle <- sum(result$states$flow == 0)
  sprintf(
    "Layers: %s, with %s%s", format_count(length(result$layers)),
    count_of(length(result$states$node), "state"),
    if (idle > 0) sprintf(" (%s without flow, each alone)", format_count(idle)) else ""
  )
}

# How many communities there would be if everything were alone.
most_communities <- function(result) {
  if (is_layered(result)) nrow(parts_of(result)) else result$vcount
}
