# From a column to layers: values with no NA, of a type whose order is the layers' own. That is
# numbers, dates, times or a factor.

# `place` locates a value. `ranks` is NULL, or a number per value that gives the order.
as_layers <- function(values, place, ranks = NULL) {
  if (inherits(values, "POSIXlt")) {
    values <- as.POSIXct(values)
  }
  if (!is_id_vector(values) || is.null(values)) {
    abort_input("Layers must be numbers, dates, text or a factor, not {describe_value(values)}.")
  }
  values <- unname(values)
  oldClass(values) <- setdiff(oldClass(values), "AsIs")
  if (is.character(values) || has_default_levels(values)) {
    return(layers_from_text(factor_of_text(as.character(values)), place, ranks))
  }
  check_layers_given(if (is.factor(values)) is_blank_level(values) else !is.finite(values), place)
  if (!is.null(ranks)) {
    return(layers_from_text(factor_of_text(layer_labels(values)), place, ranks))
  }
  plain_layers(values)
}

factor_of_text <- function(texts) {
  distinct <- unique(texts[!is.na(texts)])
  coded_text(match(texts, distinct), as_utf8(distinct))
}

# `factor()` and `read.csv()` sort the levels as text, in whatever locale they ran. No one chose
# that order, so it says no more than the text does.
has_default_levels <- function(values) {
  if (!is.factor(values) || is.ordered(values) || nlevels(values) == 0) {
    return(FALSE)
  }
  levels <- as_utf8(levels(values))
  by_bytes <- function(texts) !is.unsorted(order(texts, method = "radix"))
  isFALSE(is.unsorted(levels(values))) || by_bytes(levels) || by_bytes(fold_name(levels))
}

# Layers with these `labels`, whose order is settled. Where it happens to be alphabetical, and the
# text alone would not give it, the factor is ordered, so that it can be given as layers again.
labelled_layers <- function(positions, labels) {
  layers <- coded_text(positions, labels)
  if (has_default_levels(layers) && !text_gives_order(labels)) {
    class(layers) <- c("ordered", "factor")
  }
  layers
}

text_gives_order <- function(labels) {
  read <- function() layers_from_text(factor_of_text(labels), numbered_place("Level"))
  tryCatch(
    !is.unsorted(suppressMessages(read()), strictly = TRUE),
    hyperwalk_error_input = function(error) FALSE
  )
}

is_blank_level <- function(values) {
  is.na(values) | (levels(values) %in% c(NA, ""))[values]
}

check_layers_given <- function(missing, place) {
  if (any(missing)) {
    abort_at(
      "A layer must not be missing or infinite.", which(missing), place, "no layer",
      "Fill in the layers, or leave those entries out."
    )
  }
}

plain_layers <- function(values) {
  if (is.factor(values)) {
    values <- droplevels(values)
    labelled_layers(codes_of(values), as_utf8(levels(values)))
  } else if (inherits(values, "Date")) {
    .Date(floor(as.double(values)))
  } else if (inherits(values, "POSIXct")) {
    .POSIXct(as.double(values), zone_of(values))
  } else if (is.object(values) || is.logical(values)) {
    # Such as durations, or the months of the package zoo, which know their own order.
    sorted <- values[order(values)][!duplicated(values[order(values)])]
    labelled_layers(match(values, sorted), make_unique(id_text(sorted)))
  } else {
    as.vector(values)
  }
}

# The distinct layers of a hypergraph, in order.
layers_of <- function(x) {
  sort(unique(x$edge_layer))
}

# For each hyperedge, the position of its layer in `layers_of(x)`.
layer_positions <- function(x) {
  vctrs::vec_match(x$edge_layer, layers_of(x))
}

# The position among the `layers` of each of the `wanted`, which may also be their texts, or NA.
match_layers <- function(wanted, layers) {
  texts <- as_utf8(layer_labels(wanted))
  found <- match(texts, layer_labels(layers))
  if (is.factor(layers)) {
    return(ifelse(is.na(found), match(trim_blanks(texts), as.character(layers)), found))
  }
  by_value <- match(as.double(values_like(wanted, layers)), as.double(layers))
  # A label may leave out what tells a time from others, such as its fraction of a second.
  ifelse(is.na(found) | inherits(wanted, "POSIXct"), by_value, found)
}

are_layers <- function(values, count = length(values)) {
  if (is.factor(values)) {
    return(are_names(levels(values)) && are_indices(codes_of(values), count, nlevels(values)))
  }
  typed <- inherits(values, c("Date", "POSIXct")) || is.vector(values, "numeric")
  typed && are_numbers(as.vector(values), count, type = "numeric")
}

# Layers as text for people. Times are in their own zone, and distinct ones stay distinct. How
# much of a time is shown depends on the others, so some layers are labelled `among` all of them.
layer_labels <- function(layers, among = layers) {
  distinct <- unique(among)
  labels <- if (is.numeric(distinct)) format_numbers(distinct) else as.character(distinct)
  if (inherits(distinct, "POSIXct")) {
    labels <- format(distinct)
    labels <- if (anyDuplicated(labels)) layer_fields(distinct) else labels
  }
  labels[vctrs::vec_match(layers, distinct)]
}

# Layers as text for files. Times are in UTC, to the microsecond.
layer_fields <- function(layers) {
  if (!inherits(layers, "POSIXct")) {
    return(layer_labels(layers))
  }
  # `format()` cuts off the digits that it does not show, so half a microsecond rounds them.
  sub("[.]?0*Z$", "Z", format(layers + 5e-7, "%Y-%m-%dT%H:%M:%OS6Z", tz = "UTC"))
}
