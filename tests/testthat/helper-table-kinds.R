# Small tables of every kind that has structure by construction. Each function makes a hypergraph
# from R's generator. It has nothing to find unless `planted`, and then two groups: the odd nodes
# and the even ones.

draw_sets <- function(planted, count = 120, sizes = 2:5, nodes = seq_len(40)) {
  lapply(sizes[sample.int(length(sizes), count, TRUE)], function(size) {
    home <- nodes %% 2 == sample(0:1, 1)
    sample(nodes, size, prob = if (planted) ifelse(home, 30, 1))
  })
}

set_members <- function(sets) {
  data.frame(node = unlist(sets), edge = rep(seq_along(sets), lengths(sets)))
}

# A column per question. In a planted table, each group leans to its own half of the answers.
draw_answers <- function(planted, questions, answers, missing = 0, nodes = 40) {
  as.data.frame(replicate(questions, {
    favoured <- sample(seq_len(answers) %% 2)
    chosen <- vapply(seq_len(nodes) %% 2, function(group) {
      sample(letters[seq_len(answers)], 1, prob = if (planted) ifelse(favoured == group, 12, 1))
    }, "")
    replace(chosen, runif(nodes) < missing, NA)
  }))
}

as_indicators <- function(answers) {
  columns <- lapply(answers, function(column) sapply(sort(unique(column)), `%in%`, x = column))
  as_hypergraph(unname(do.call(cbind, columns)))
}

# A table with a row per node and answer, in which one question's answers are not side by side.
as_rows_of_answers <- function(answers) {
  rows <- data.frame(node = c(t(row(answers))), edge = paste(names(answers), t(answers)))
  as_hypergraph(rows[!is.na(c(t(answers))), ])
}

# Every site has about the same total, and no count is 0.
draw_counts <- function(planted, sites = 40, species = 24) {
  at_home <- outer(seq_len(sites) %% 2, seq_len(species) %% 2, "==")
  mean <- rep(exp(rnorm(species, 2, 0.5)), each = sites) * (1 + 5 * planted * at_home)
  matrix(1 + rnbinom(sites * species, 3, mu = mean), sites)
}

# Each hyperedge lasts for `lasts` layers on end, as far as there are any.
draw_layers <- function(planted, count, lasts, layers = 3) {
  sets <- draw_sets(planted, count, nodes = seq_len(24))
  spans <- lapply(sample(seq(2 - lasts, layers), count, TRUE), function(first) {
    intersect(first + seq_len(lasts) - 1, seq_len(layers))
  })
  members <- set_members(rep(sets, lengths(spans)))
  as_hypergraph(cbind(members, layer = unlist(spans)[members$edge]), layer = "layer")
}

of_answers <- function(as, ...) function(planted) as(draw_answers(planted, ...))

table_kinds <- list(
  plain = function(planted) as_hypergraph(draw_sets(planted)),
  categories = of_answers(hypergraph_from_features, 8, 4),
  `categories, missing answers` = of_answers(hypergraph_from_features, 8, 4, 0.1),
  `categories as indicators` = of_answers(as_indicators, 8, 4),
  `categories as indicators, missing answers` = of_answers(as_indicators, 8, 4, 0.1),
  `categories in rows, missing answers` = of_answers(as_rows_of_answers, 8, 4, 0.1),
  votes = of_answers(hypergraph_from_features, 16, 2),
  `votes, missing answers` = of_answers(hypergraph_from_features, 16, 2, 0.1),
  `votes as indicators` = of_answers(as_indicators, 16, 2),
  `votes as indicators, missing answers` = of_answers(as_indicators, 16, 2, 0.1),
  `repeated hyperedges` = function(planted) {
    as_hypergraph(rep(draw_sets(planted), sample(3, 120, TRUE)))
  },
  directed = function(planted) as_hypergraph(with_direction(set_members(draw_sets(planted)))),
  `mutual links` = function(planted) {
    links <- draw_sets(planted, 160, sizes = 2)
    as_hypergraph(with_direction(set_members(c(links, lapply(links, rev)))))
  },
  counts = function(planted) as_hypergraph(draw_counts(planted)),
  `counts with zeros` = function(planted) as_hypergraph(pmax(draw_counts(planted) - 7, 0)),
  `layers, fresh` = function(planted) draw_layers(planted, 180, lasts = 1),
  `layers, persisting` = function(planted) draw_layers(planted, 120, lasts = 2),
  `many components` = function(planted) {
    small <- lapply(1:8, function(k) draw_sets(FALSE, 4, 2:3, nodes = 40 + 4 * (k - 1) + 1:4))
    as_hypergraph(c(draw_sets(planted), do.call(c, small)))
  }
)

draw_table <- function(kind, planted, seed) {
  withr::with_seed(seed, table_kinds[[kind]](planted))
}

# Groups in counts show only to a walker that favours the hyperedges in which its node is heavy.
walk_for <- function(x) {
  walk_options(own_weight = any(hypergraph_members(x)$weight != 1))
}
