# Dates and times that come as text, such as "2024-1-5" or "2024-01-05T09:00:00-08:00".

# The `clock` that each text shows, as a time in UTC, and its `offset` from UTC in seconds, or NA if
# it states none. The clock is NA for any other text, which `strptime()` alone would read in part.
parse_iso_times <- function(texts) {
  pattern <- paste0(
    "^([0-9]{4})[-/.]([0-9]{1,2})[-/.]([0-9]{1,2})",
    "(?:[T ]([0-9]{1,2}:[0-9]{2})(:[0-9]{2}(?:[.][0-9]+)?)?",
    " ?(Z|UTC|GMT|([-+](?:0[0-9]|1[0-4])):?([0-5][0-9])?)?)?$"
  )
  distinct <- unique(texts)
  trimmed <- trim_blanks(as_utf8(distinct))
  fits <- grepl(pattern, trimmed, perl = TRUE)
  part <- function(groups, otherwise = "") {
    found <- replace(sub(pattern, groups, trimmed, perl = TRUE), !fits, "")
    replace(found, !nzchar(found), otherwise)
  }
  clock <- paste0(part("\\1-\\2-\\3 "), part("\\4", "00:00"), part("\\5", ":00"), recycle0 = TRUE)
  sign <- ifelse(startsWith(part("\\7"), "-"), -1, 1)
  offset <- 3600 * as.numeric(part("\\7", "0")) + sign * 60 * as.numeric(part("\\8", "0"))
  parsed <- list(
    clock = as.POSIXct(clock, format = "%Y-%m-%d %H:%M:%OS", tz = "UTC"),
    offset = replace(offset, !nzchar(part("\\6")), NA)
  )
  lapply(parsed, `[`, match(texts, distinct))
}

# The times that were `parsed`, in a `zone`, which is also that of those without an offset.
times_in_zone <- function(parsed, zone) {
  seconds <- as.double(parsed$clock) - parsed$offset
  local <- is.na(parsed$offset)
  clock <- as.double(parsed$clock[local])
  whole <- format(.POSIXct(floor(clock), "UTC"), "%Y-%m-%d %H:%M:%S")
  seconds[local] <- as.double(as.POSIXct(whole, zone, format = "%Y-%m-%d %H:%M:%S")) + clock %% 1
  .POSIXct(seconds, zone)
}

# A zone whose clocks show the times as they are written, so that each keeps its calendar day. Times
# from several zones have none, and get UTC.
zone_of_offsets <- function(parsed) {
  stated <- !is.na(parsed$offset)
  offsets <- parsed$offset[stated]
  times <- parsed$clock[stated] - offsets
  if (all(offsets == 0)) {
    return("UTC")
  }
  fits <- function(zone, at) identical(as.double(as.POSIXlt(times[at], zone)$gmtoff), offsets[at])
  zones <- OlsonNames()
  zones <- zones[order(!startsWith(zones, "Etc/"), zones, method = "radix")]
  # One time for each offset rules out most zones cheaply.
  firsts <- which(!duplicated(offsets))
  Find(function(zone) fits(zone, firsts) && fits(zone, TRUE), zones) %||% "UTC"
}

# The calendar day of each date, time or text. A time that is tied to UTC is read in `zone`, or if
# that is NULL in its own.
days_of <- function(values, zone = NULL) {
  if (inherits(values, "POSIXct")) {
    return(as.Date(as.POSIXlt(values, zone %||% zone_of(values))))
  }
  parsed <- parse_iso_times(values)
  days <- as.Date(parsed$clock)
  tied <- !is.na(parsed$offset)
  if (is.null(zone)) days else replace(days, tied, days_of(times_in_zone(parsed, zone)[tied]))
}

zone_of <- function(times) {
  attr(times, "tzone")[1] %||% ""
}

# The `values` as the kind of thing that `model` is: numbers, dates or times. NA where they are not.
values_like <- function(values, model, zone = NULL) {
  if (inherits(model, "Date")) {
    days_of(values, zone)
  } else if (!inherits(model, "POSIXct")) {
    if (is.numeric(values)) values else parse_numbers(trim_blanks(as_utf8(values)))
  } else if (inherits(values, "POSIXct")) {
    values
  } else {
    times_in_zone(parse_iso_times(values), zone_of(model))
  }
}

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
