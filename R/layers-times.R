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
