# Tables of settings, and which of them combine. A record has:
#
#   default               also what an object or checkpoint that lacks the setting means
#   must_be, is_valid     in words and as a test, for arguments and stored objects alike
#   words(value)          how a value other than the default is printed, if it is
#   read(value, x, call)  if given, turns an argument into the value that is stored
#   for_core(value, model)  if given, turns that into what C++ takes
#
# R/walk.R has the table of the walk.

flag_setting <- function(words = NULL) {
  list(
    default = FALSE, must_be = "TRUE or FALSE",
    is_valid = function(value) rlang::is_bool(value) && !is.array(value),
    words = function(value) words
  )
}

# `is_allowed` tests one number.
number_setting <- function(default, must_be, is_allowed, words = NULL) {
  list(
    default = default, must_be = must_be,
    is_valid = function(value) {
      is.numeric(value) && length(value) == 1 && !is.array(value) && isTRUE(is_allowed(value))
    },
    words = function(value) if (!is.null(words)) paste(words, format(value, digits = 4))
  )
}

# `...` are the words for what is counted.
count_setting <- function(template, ...) {
  list(
    default = NULL, must_be = "a count",
    is_valid = function(value) is.null(value) || (rlang::is_integer(value, 1) && isTRUE(value > 0)),
    words = function(value) sprintf(template, count_of(value, ...))
  )
}

# Those of the linearised map equation.
code_settings <- list(
  multilevel = flag_setting(),
  overlap = flag_setting(),
  metadata = list(
    default = NULL, must_be = "a factor that is named by node",
    is_valid = function(value) is.null(value) || (is.factor(value) && are_names(names(value))),
    words = function(value) paste("metadata of", count_of(nlevels(value), "label")),
    read = function(value, x, call) if (!is.null(value)) read_metadata(value, x, call),
    # A random hypergraph may have other nodes than the data, which then have no label.
    for_core = function(value, model) {
      codes <- as.integer(value)[match(model$hypergraph$nodes, names(value))]
      match(codes, unique(codes), incomparables = NA)
    }
  ),
  metadata_rate = c(
    number_setting(
      1, "a finite number of at least 0", function(x) x >= 0 && x < Inf, "metadata rate"
    ),
    read = function(value, x, call) read_metadata_rate(value, call)
  )
)

# A result has these only if they were given.
size_settings <- list(
  communities = count_setting("exactly %s", "community", "communities"),
  min_size = count_setting("at least %s each", "node")
)

search_settings <- c(code_settings, size_settings)

read_metadata <- function(metadata, x, call) {
  labels <- node_values(metadata, x, "metadata", call)
  if (is.atomic(metadata) && !inherits(metadata, "membership")) {
    check_not_measured(labels, call)
  }
  known <- !is.na(labels)
  if (!any(known)) {
    abort_input("{.arg metadata} is NA for every node.", call = call)
  }
  numbers <- number_labels(labels[known])
  codes <- replace(rep(NA_integer_, length(labels)), known, numbers)
  structure(codes, names = x$nodes, levels = make.unique(levels(numbers)), class = "factor")
}

# As labels, measurements would leave nearly every node in a community of its own.
check_not_measured <- function(labels, call) {
  count <- vctrs::vec_unique_count(labels[!is.na(labels)])
  are_numbers <- mode(labels) == "numeric" && !is.factor(labels)
  if (are_numbers && (count > length(labels) / 2 || is_continuous(labels))) {
    abort_input(
      c(
        "{.arg metadata} must be labels, and looks like a measurement.",
        x = "It has {count} distinct value{?s} for {length(labels)} node{?s}.",
        i = "Make classes of it with {.fn cut}. If each value is a label, use {.fn factor}."
      ),
      call = call
    )
  }
}

# The labels' cost is a difference of sums that grow with the rate, and so does its rounding error.
read_metadata_rate <- function(rate, call) {
  check_numbers(
    rate, "a number from 0 to a million", function(rate) rate >= 0 & rate <= 1e6,
    arg = "metadata_rate", call = call
  )
}

# All the table's settings, checked, from a list that may lack some.
read_settings <- function(values, table, x = NULL, call = caller_env()) {
  Map(function(name, record) {
    value <- if (name %in% names(values)) values[[name]] else record$default
    if (!is.null(record$read)) value <- record$read(value, x, call)
    if (!record$is_valid(value)) abort_argument(value, record$must_be, name, call)
    if (is.numeric(value)) as.double(value) else if (is.logical(value)) isTRUE(value) else value
  }, names(table), table)
}

# Those of `values` that are in the table, and differ from its defaults.
changed_settings <- function(values, table) {
  values <- unclass(values)[intersect(names(table), names(values))]
  is_default <- function(name) isTRUE(all.equal(values[[name]], table[[name]]$default))
  values[!vapply(names(values), is_default, logical(1))]
}

# Phrases for what is unusual in a result's settings.
settings_in_words <- function(settings) {
  in_words <- function(values, table) {
    changed <- changed_settings(values, table)
    Map(function(record, value) record$words(value), table[names(changed)], changed)
  }
  words <- c(in_words(settings$walk, walk_settings), in_words(settings, search_settings))
  unlist(words, use.names = FALSE)
}

settings_for_core <- function(settings, model) {
  settings$time <- time_for_core(settings$time)
  for (name in names(changed_settings(settings, code_settings))) {
    convert <- code_settings[[name]]$for_core
    if (!is.null(convert)) settings[[name]] <- convert(settings[[name]], model)
  }
  settings
}

# What is in use, in words. `settings` has `walk`, and may have a search's other settings.
features_in_use <- function(settings, x) {
  changed <- names(c(
    changed_settings(settings, search_settings), changed_settings(settings$walk, walk_settings)
  ))
  is_code <- identical(settings$method, "map_equation")
  c(
    rlang::set_names(sprintf("`%s`", changed), changed),
    direction = if (has_direction(x)) "directed hyperedges",
    layers = if (has_layers(x)) "layers",
    stability = if (identical(settings$method, "markov_stability")) "Markov stability",
    continuous_code = if (is_code && settings$dynamics == "continuous") {
      "the map equation with `dynamics = \"continuous\"`"
    }
  )
}

# By feature, the others with which it is not built.
unsupported_with <- list(
  multilevel = c("stability", "continuous_code", "communities", "min_size"),
  overlap = c("stability", "continuous_code", "direction", "communities", "min_size"),
  metadata = c("stability", "continuous_code"),
  direction = "continuous_code",
  prior = c("direction", "overlap"),
  layers = c("direction", "overlap", "prior", "continuous_code")
)

check_combination <- function(settings, x, call = caller_env()) {
  features <- features_in_use(settings, x)
  if ("metadata_rate" %in% names(features) && !"metadata" %in% names(features)) {
    abort_input("{.arg metadata_rate} was given without {.arg metadata}.", call = call)
  }
  for (first in names(features)) {
    second <- intersect(unsupported_with[[first]], names(features))
    if (length(second) > 0) {
      abort_input(
        c(
          "Using {features[[first]]} together with {features[[second[1]]]} is not supported.",
          i = "Leave out one of the two."
        ),
        call = call
      )
    }
  }
}

# All that differs between the methods, as a record for each.
#
#   title, score       its name in words, and the field and column of its score
#   dynamics           its default ones
#   flows, regions     the fields of a model with its nodes' shares, and its fewest communities
#   has_codebooks      whether it takes `code_settings`
#   describe_score     a result's score in words
#   statistic          the title and the `value(found, model, settings)` of what a test compares
method_records <- list(
  markov_stability = list(
    title = "Markov stability", score = "stability", dynamics = "continuous",
    flows = "stationary", regions = "region_count", has_codebooks = FALSE,
    describe_score = function(result) sprintf("Stability: %s", format_stability(result, 6)),
    statistic = list(
      title = "Stability",
      value = function(found, model, settings) if (max(found$membership) > 1) found$score else 0
    )
  ),
  map_equation = list(
    title = "map equation", score = "codelength", dynamics = "linearised",
    flows = "visits", regions = "encoded_region_count", has_codebooks = TRUE,
    describe_score = function(result) {
      sprintf("Codelength: %s bits", format(result$codelength, digits = 6))
    },
    statistic = list(
      title = "Compression",
      value = function(found, model, settings) compression(found$score, model, settings)
    )
  )
)

method_names <- vapply(method_records, `[[`, character(1), "title")
score_names <- vapply(method_records, `[[`, character(1), "score")
default_dynamics <- vapply(method_records, `[[`, character(1), "dynamics")

method_of <- function(settings) {
  method_records[[settings$method]]
}

# Checks of the arguments that say which walk and which quality function is meant.

longest_continuous_time <- 1e6

check_sigma <- function(sigma, several = FALSE, call = caller_env()) {
  check_numbers(sigma, "a number", several = several, call = call)
}

check_time <- function(time, dynamics, several = FALSE, call = caller_env()) {
  positive <- function(x) x > 0 & is.finite(x)
  time <- check_numbers(time, "a positive, finite number", positive, several, call = call)
  if ("continuous" %in% dynamics && max(time) > longest_continuous_time) {
    abort_limit(
      c(
        "{.arg time} is {format(max(time))}, and continuous dynamics reach
         {format(longest_continuous_time)}.",
        i = "Use a shorter time: partitions have nearly always settled long before."
      ),
      call = call
    )
  }
  time
}

check_dynamics <- function(dynamics, several = FALSE, call = caller_env()) {
  if (is.character(dynamics)) {
    dynamics[dynamics %in% "linearized"] <- "linearised"
  }
  check_choice(dynamics, c("continuous", "linearised"), several, arg = "dynamics", call = call)
}

check_walk <- function(walk, call = caller_env()) {
  if (!inherits(walk, "hyperwalk_walk_options") || !is.list(walk)) {
    abort_argument(walk, "the result of `walk_options()`", "walk", call)
  }
  new_walk_options(walk, call)
}
