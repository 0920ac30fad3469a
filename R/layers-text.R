# Layers that come as text. Numbers and ISO dates become those, and other labels a factor. Where the
# text does not settle the order, that is an error, since a wrong order gives a wrong result.

# `coded` is a factor whose levels are in no order. `ranks` is NULL, or a number per entry.
layers_from_text <- function(coded, place, ranks = NULL) {
  check_layers_given(is.na(coded), place)
  coded <- distinct_ids(coded)
  check_valid_text(coded$ids, coded$positions, "layer", place)
  texts <- trim_blanks(coded$ids)
  if (!is.null(ranks)) {
    return(ranked_labels(texts[coded$positions], ranks, place))
  }
  check_layers_given((texts %in% c("", "NA"))[coded$positions], place)
  refuse <- function(problem, bad, advice) {
    rows <- which(bad[coded$positions])
    abort_at(problem, rows, place, quoted(texts[coded$positions[rows[1]]]), advice)
  }
  layers <- layer_numbers(texts, refuse) %||% layer_dates(texts, refuse) %||% ordered_labels(texts)
  layers[coded$positions]
}

ranked_labels <- function(labels, ranks, place) {
  check_layers_given(!nzchar(labels), place)
  first <- ranks[match(labels, labels)]
  bad <- which(is.na(ranks) | ranks != first | labels != labels[match(ranks, ranks)])
  if (length(bad) > 0) {
    abort_at(
      "The column with the order of the layers must give each layer one number of its own.", bad,
      place, paste(format(ranks[bad[1]]), "for layer", quoted(labels[bad[1]])),
      "Correct that column, or remove it."
    )
  }
  levels <- unique(labels[order(ranks)])
  coded_text(match(labels, levels), levels)
}

# NULL unless the texts are numbers. Beside "1.9", "1.10" is no decimal, but a version or a month.
layer_numbers <- function(texts, refuse) {
  numbers <- parse_numbers(texts, ".")
  parsed <- is.finite(numbers)
  with_comma <- grepl("^[-+]?[0-9]+,[0-9]+$", texts)
  if (any(with_comma)) {
    refuse(
      "Layers that are numbers must have no comma.", with_comma,
      "Write them with a decimal point, and nothing between thousands."
    )
  }
  wordy <- !grepl("[0-9]", texts)
  if (any(parsed) && any(wordy)) {
    refuse("Some layers are numbers and others are not.", wordy, advice_on_layer_order)
  }
  decimals <- nchar(sub("^[^.]*[.]?", "", texts))
  counted <- any(endsWith(texts, "0") & decimals > 1) && any(decimals == 1)
  if (all(parsed) && !counted && all(abs(numbers) < 2^53)) {
    whole <- all(numbers == trunc(numbers) & abs(numbers) <= .Machine$integer.max)
    if (whole) as.integer(numbers) else numbers
  }
}

# NULL unless some text starts as a date does.
layer_dates <- function(texts, refuse) {
  advice <- "Write dates as 2024-12-31, or convert them with {.fn as.Date} and its {.arg format}."
  unclear <- grepl("^[0-9]{1,2}([-/.])[0-9]{1,2}\\1([0-9]{2}|[0-9]{4})\\b", texts, perl = TRUE)
  if (any(unclear)) {
    refuse("A layer that is a date must start with the year in full.", unclear, advice)
  }
  if (any(grepl("^[0-9]{4}([-/.])[0-9]{1,2}\\1[0-9]", texts, perl = TRUE))) {
    times <- parse_iso_times(texts)
    if (anyNA(times)) {
      refuse("Some layers are dates, and one does not parse as a date.", is.na(times), advice)
    }
    if (any(grepl(":", texts, fixed = TRUE))) times else as.Date(times)
  }
}

# Dates with perhaps a time and an offset, in UTC. NA for any other text, which `strptime()` alone
# would read as far as it could.
parse_iso_times <- function(texts) {
  pattern <- paste0(
    "^([0-9]{4})[-/.]([0-9]{1,2})[-/.]([0-9]{1,2})",
    "(?:[T ]([0-9]{1,2}:[0-9]{2})(:[0-9]{2}(?:[.][0-9]+)?)?",
    " ?(?:Z|UTC|GMT|([-+][0-9]{2}):?([0-9]{2})?)?)?$"
  )
  part <- function(groups, otherwise = "") {
    found <- sub(pattern, groups, texts, perl = TRUE)
    replace(found, !nzchar(found), otherwise)
  }
  full <- paste0(
    part("\\1-\\2-\\3 "), part("\\4", "00:00"), part("\\5", ":00"),
    part("\\6", "+00"), part("\\7", "00"),
    recycle0 = TRUE
  )
  full[!grepl(pattern, texts, perl = TRUE)] <- NA
  as.POSIXct(full, format = "%Y-%m-%d %H:%M:%OS%z", tz = "UTC")
}

advice_on_layer_order <- paste(
  "Make the layers numbers, dates, or a factor with its levels in order. In a file, add a column",
  "of numbers with their order, named as theirs is and then {.field _order}."
)

# A factor in which "wave 9" comes before "wave 10".
ordered_labels <- function(texts) {
  levels <- unique(texts)
  levels <- levels[natural_order(levels)]
  doubt <- doubt_on_order(levels)
  if (!is.null(doubt)) {
    abort_input(c(
      "The text of the layers does not give their order, since {doubt}.",
      x = "Sorted, they would be {quoted_list(levels)}.",
      i = advice_on_layer_order
    ))
  }
  words <- unique(gsub("[0-9]+", "", levels))
  if (length(words) > 1 && any(nchar(words) > 1)) {
    inform_user(c(
      "The layers are taken in alphabetical order: {quoted_list(levels)}.",
      i = "For another order, make them a factor."
    ))
  }
  coded_text(match(texts, levels), levels)
}

# Orders each run of digits by its value. With `decimals`, those after a point are a fraction.
natural_order <- function(texts, decimals = FALSE) {
  run <- if (decimals) "(?<![0-9]|[0-9][.])" else "(?<![0-9])"
  padded <- gsub(paste0(run, "([0-9])"), paste0(strrep("0", 30), "\\1"), texts, perl = TRUE)
  padded <- gsub(paste0(run, "0*([0-9]{30})(?![0-9])"), "\\1", padded, perl = TRUE)
  order(fold_name(padded), texts, method = "radix")
}

# Why the `sorted` labels may be out of order in time, or NULL.
doubt_on_order <- function(sorted) {
  days <- c("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
  calendar <- fold_name(c(month.name, month.abb, days, substr(days, 1, 3), "am", "pm"))
  named <- intersect(unlist(strsplit(fold_name(sorted), "[^a-z]+")), calendar)
  year <- regexpr("(?<![0-9])(1[5-9]|20)[0-9]{2}(?![0-9])", sorted, perl = TRUE)
  years <- regmatches(sorted, year)
  if (length(named) > 1) {
    "it names months, days or times of day"
  } else if (length(years) == length(sorted) && is.unsorted(years)) {
    "the year does not come first"
  } else if (is.unsorted(natural_order(sorted, decimals = TRUE))) {
    "the digits after a point could be a fraction or a count"
  }
}
