# Cutting numbers, dates and times into layers. The hypergraph and its results keep the `breaks`, so
# that `augment()` can put further values in the same layers:
#
#   limits                 numbers, dates or times, in order
#   layers                 the layer of each interval between them
#   right, include.lowest  as for `cut()`
#   zone                   where times are cut by date, the zone of those dates. If it is absent,
#                          each time counts on the day that it shows.

# `values` are the layers that `as_layers()` made of those `given`. `options` are those of `cut()`.
new_breaks <- function(values, given, breaks, options) {
  if (is.factor(values)) {
    abort_input("{.arg breaks} cuts numbers, dates and times, but the layers are labels.")
  }
  flag <- function(name, default) check_flag(options[[name]] %||% default, name)
  kept <- list(right = flag("right", is.numeric(values)))
  kept$include.lowest <- flag("include.lowest", FALSE)
  # A day may have 23 or 25 hours, so times are cut into days and longer units as dates.
  if (inherits(values, "POSIXct") && (inherits(breaks, "Date") || is_calendar_unit(breaks))) {
    days <- days_of(given)
    kept$zone <- if (all(days == days_of(values))) zone_of(values)
    values <- days
  }
  monday <- flag("start.on.monday", TRUE)
  or_abort(problem = "The layers cannot be cut by `breaks`.", {
    kept$limits <- limits_of_intervals(values, breaks, monday)
    kept$layers <- interval_labels(kept, options[["labels"]], values)
  })
  kept
}

is_calendar_unit <- function(breaks) {
  rlang::is_string(breaks) && is.na(clock_unit(breaks))
}

# The unit of `breaks` such as "2 hours", or NA if it is none of these. It may be abbreviated.
clock_unit <- function(breaks) {
  units <- c("secs", "mins", "hours")
  units[pmatch(sub(".* ", "", breaks), units)]
}

# Where `cut()` puts the limits.
limits_of_intervals <- function(values, breaks, start_on_monday) {
  if (rlang::is_string(breaks) && !is.numeric(values)) {
    limits_by_unit(range(values), sub("DST", "", breaks, fixed = TRUE), start_on_monday)
  } else if (is.numeric(breaks) && length(breaks) == 1) {
    even_limits(range(values), breaks)
  } else {
    given_limits(breaks, values)
  }
}

limits_by_unit <- function(ends, unit, start_on_monday) {
  first <- if (inherits(ends, "Date")) {
    as.Date(levels(cut(ends[1], unit, start.on.monday = start_on_monday))[1])
  } else {
    as.POSIXct(trunc(ends[1], clock_unit(unit)))
  }
  seq(first, by = unit, length.out = length(seq(first, ends[2], by = unit)) + 1)
}

# The outer limits lie a little beyond the `ends`, so that both of those fall inside.
even_limits <- function(ends, count) {
  count <- check_count(count, min = 2, arg = "breaks")
  width <- diff(as.double(ends))
  margin <- c(-1, 1) * setdiff(c(width, abs(as.double(ends[1])), 1), 0)[1] / 1000
  span <- as.double(ends) + if (width == 0) margin else 0
  limits <- seq(span[1], span[2], length.out = count + 1)
  vctrs::vec_restore(replace(limits, c(1, count + 1), as.double(ends) + margin), ends + 0)
}

given_limits <- function(breaks, values) {
  limits <- if (inherits(breaks, "POSIXt")) as.POSIXct(breaks) else breaks
  alike <- if (is.numeric(values)) is.numeric(limits) else inherits(limits, class(values)[1])
  if (!alike || length(limits) < 2 || anyNA(limits) || anyDuplicated(limits)) {
    stop("They must be a count, a unit of time, or distinct limits of the layers' own kind.")
  }
  if (inherits(limits, "POSIXct")) .POSIXct(sort(limits), zone_of(values)) else sort(limits)
}

# An interval of time is called after its start.
interval_labels <- function(breaks, labels, values) {
  starts <- utils::head(breaks$limits, -1)
  if (is.numeric(starts)) {
    # With the 3 digits that `cut()` shows, the year 1990 would be 1.99e+03.
    digits <- min(15, max(3, nchar(format_numbers(trunc(max(abs(values), 0))))))
    own <- levels(cut(numeric(), breaks$limits, NULL, breaks$include.lowest, breaks$right, digits))
  } else {
    own <- layer_labels(if (inherits(starts, "Date")) .Date(ceiling(as.double(starts))) else starts)
  }
  numbers <- seq_along(starts)
  cut(numbers, c(0, numbers), if (is.null(labels)) own else labels)
}

# The layer in whose interval each value lies, or NA.
layers_by_breaks <- function(values, breaks) {
  values <- values_like(values, breaks$limits, breaks[["zone"]])
  breaks$layers[.bincode(values, breaks$limits, breaks$right, breaks$include.lowest)]
}

need_breaks <- function(need, x) {
  if (!is.null(field_of(x, "breaks"))) {
    need("breaks", "the limits and the layers of intervals", are_breaks)
  }
}

are_breaks <- function(breaks) {
  is.list(breaks) && all(
    mode(breaks$limits) == "numeric" && isFALSE(is.unsorted(breaks$limits)),
    length(breaks$layers) > 0 && are_layers(breaks$layers, length(breaks$limits) - 1),
    rlang::is_bool(breaks$right), rlang::is_bool(breaks$include.lowest),
    or_null(are_text)(breaks[["zone"]], 1)
  )
}
