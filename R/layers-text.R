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
  labelled_layers(match(labels, levels), levels)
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
    parsed <- parse_iso_times(texts)
    if (anyNA(parsed$clock)) {
      problem <- "Some layers are dates, and one does not parse as a date."
      refuse(problem, is.na(parsed$clock), advice)
    }
    timed <- any(grepl(":", texts, fixed = TRUE))
    if (timed) times_in_zone(parsed, zone_of_offsets(parsed)) else as.Date(parsed$clock)
  }
}
