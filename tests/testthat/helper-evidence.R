# The evidence, written out from its definition. `members` has the columns `node`, `edge`, `weight`,
# `edge_weight`, `layer` and `community`, and perhaps rows for both a tail and a head.
formula_evidence <- function(members) {
  members <- members[members$weight > 0 & members$edge_weight > 0, ]
  members <- members[order(members$node, -members$weight), ]
  members <- members[!duplicated(members[c("node", "edge")]), ]
  members <- members[ave(members$node, members$edge, FUN = length) > 1, ]
  graph <- igraph::graph_from_edgelist(cbind(members$node, paste("edge", members$edge)))
  members$component <- igraph::components(graph)$membership[as.character(members$node)]
  members$stratum <- paste(members$component, members$layer)
  members$count <- formula_counts(members)
  members$r <- formula_repeats(members)
  bits <- function(community) {
    members$community <- community
    naming <- sum(vapply(split(members, members$component), formula_naming, numeric(1)))
    if (naming == 0) 0 else (formula_fit(members) - naming) / log(2)
  }
  own <- bits(members$community)
  if (own == 0) 0 else own - max(0, bits(members$node))
}

formula_counts <- function(members) {
  unsplit(f = members$edge, lapply(split(members, members$edge), function(edge) {
    g <- sqrt(edge$weight)
    size <- sum(g)^2 / sum(g^2)
    nodes <- length(unique(members$node[members$stratum == edge$stratum[1]]))
    if (any(g != g[1])) size <- size / max(1 / 2, 1 - size / nodes)
    size * g / sum(g)
  }))
}

formula_repeats <- function(members) {
  members$content <- ave(paste(members$node, members$weight), members$edge, FUN = toString)
  unsplit(f = members$component, lapply(split(members, members$component), function(own) {
    edges <- own[!duplicated(own$edge), ]
    total <- tapply(edges$edge_weight, edges$content, sum)
    cap <- sort(total, decreasing = TRUE)[1 + ceiling(length(total) / 50)]
    w <- pmin(total, cap, na.rm = TRUE)
    as.vector(own$edge_weight / total[own$content] * sqrt(w[own$content])) * sum(sqrt(w)) / sum(w)
  }))
}

formula_fit <- function(members) {
  edges <- split(members, members$edge)
  ratios <- t(vapply(edges, FUN.VALUE = numeric(15), function(edge) {
    stratum <- members[members$stratum == edge$stratum[1], ]
    v <- tapply(stratum$r * stratum$count, stratum$community, sum)
    v <- v / sum(v)
    k <- vapply(names(v), function(name) sum(edge$count[edge$community == name]), numeric(1))
    s <- sum(k)
    pure <- function(p) (1 - p)^s * sum(v * (1 + p / ((1 - p) * v))^k)
    mixed <- function(a) {
      exp(lgamma(a) - lgamma(a + s) + sum(lgamma(a * v + k) - lgamma(a * v) - k * log(v)))
    }
    c(sapply(c(0, 0.1, 0.25, 0.5, 0.75, 0.9, 0.97, 0.997), pure), sapply(4^(-1:5), mixed))
  }))
  r <- vapply(edges, function(edge) edge$r[1], numeric(1))
  classes <- split(seq_along(edges), ceiling(log2(vapply(edges, nrow, 1L) - 1)))
  sum(vapply(classes, function(rows) fit_by_em(ratios[rows, , drop = FALSE], r[rows]), numeric(1)))
}

fit_by_em <- function(ratios, r) {
  w <- rep(1 / 15, 15)
  repeat {
    slope <- colSums(r * ratios / c(ratios %*% w))
    if (max(slope) - sum(r) < 0.01) {
      return(sum(r * log(ratios %*% w)))
    }
    w <- w * slope / sum(r)
  }
}

formula_naming <- function(members) {
  states <- unique(members[order(members$node, members$layer), c("node", "layer", "community")])
  later <- duplicated(states$node)
  stays <- later & states$community == c(NA, utils::head(states$community, -1))
  sizes <- table(states$community[!stays])
  b <- length(sizes)
  if (b == 1) {
    return(0)
  }
  n <- sum(sizes)
  log(b * (b + 1) / 2) + lchoose(n - 1, b - 1) + lfactorial(n) - lfactorial(b) -
    sum(lfactorial(sizes)) + log(sum(later) + 1) + lchoose(sum(later), sum(stays))
}
