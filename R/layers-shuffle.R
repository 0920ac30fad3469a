# A shuffle keeps each member in its layer.

# For each layer, the part of `seating` (see `seating_of()`) that lies in it, with its nodes and
# hyperedges numbered anew. `seats` and `nodes` are their positions in the whole.
seatings_by_layer <- function(x, seating) {
  if (!has_layers(x)) {
    return(list(seating))
  }
  lapply(split(seq_along(seating$edge), layer_positions(x)[seating$edge]), function(seats) {
    nodes <- unique(seating$node[seats])
    edges <- unique(seating$edge[seats])
    list(
      node_count = length(nodes), edge_count = length(edges), seats = seats, nodes = nodes,
      node = match(seating$node[seats], nodes), edge = match(seating$edge[seats], edges),
      role = seating$role[seats]
    )
  })
}

# The node in each seat. `shuffle(seating, seed)` gives that for one layer.
shuffle_within_layers <- function(x, seating, seed, shuffle) {
  parts <- seatings_by_layer(x, seating)
  if (length(parts) == 1) {
    return(shuffle(seating, seed))
  }
  nodes <- seating$node
  for (layer in seq_along(parts)) {
    part <- parts[[layer]]
    nodes[part$seats] <- part$nodes[shuffle(part, cpp_replicate_seeds(seed, layer)[1])]
  }
  nodes
}
