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

# The order of layers that are labels. Where their text may not give it, the user is asked.

advice_on_layer_order <- paste(
  "Make the layers numbers, dates, or an {.fn ordered} factor. In a file, add a column of numbers",
  "with their order, named as theirs is and then {.field _order}."
)

# A factor in which "wave 9" comes before "wave 10".
ordered_labels <- function(texts) {
  levels <- unique(texts)
  levels <- sorted_intervals(levels) %||% sorted_labels(levels)
  coded_text(match(texts, levels), levels)
}

# NULL unless the labels are intervals, as `cut()` writes them.
sorted_intervals <- function(labels) {
  pattern <- "^[[(](-Inf|[-+.0-9e]+), ?(Inf|[-+.0-9e]+)[])]$"
  if (all(grepl(pattern, labels))) {
    labels[order(suppressWarnings(as.numeric(sub(pattern, "\\1", labels))))]
  }
}

# Words that say nothing of time, such as kinds of contact, have no true order, so any will do.
sorted_labels <- function(labels) {
  sorted <- labels[natural_order(labels)]
  doubt <- if (length(sorted) > 1) doubt_on_words(sorted) %||% doubt_on_numbers(sorted)
  if (!is.null(doubt)) {
    abort_input(c(
      "The text of the layers does not give their order, since {doubt}.",
      x = "Sorted, they would be {quoted_list(sorted)}.",
      i = advice_on_layer_order
    ))
  }
  if (differ_in_words(sorted)) {
    inform_user(c(
      "The layers are taken in alphabetical order: {quoted_list(sorted)}.",
      i = "For another order, make them an {.fn ordered} factor."
    ))
  }
  sorted
}

# Orders each run of digits by its value. With `decimals`, those after a point are a fraction.
natural_order <- function(texts, decimals = FALSE) {
  run <- if (decimals) "(?<![0-9]|[0-9][.])" else "(?<![0-9])"
  padded <- gsub(paste0(run, "([0-9])"), paste0(strrep("0", 30), "\\1"), texts, perl = TRUE)
  padded <- gsub(paste0(run, "0*([0-9]{30})(?![0-9])"), "\\1", padded, perl = TRUE)
  order(fold_name(padded), texts, method = "radix")
}

# These two say why the `sorted` labels may be out of order in time, or give NULL.
doubt_on_words <- function(sorted) {
  words <- words_of(sorted)
  counted <- any(grepl("[0-9]", sorted))
  units <- if (counted) unique(Filter(length, lapply(words, intersect, units_of_time)))
  backward <- c(if (counted) backward_words, if (length(units) > 0) "before")
  if (sum(calendar_words %in% unlist(words)) > 1) {
    "it names months, days or times of day"
  } else if (length(units) > 1) {
    "it has several units of time"
  } else if (any(backward %in% unlist(words))) {
    "its numbers may count backwards"
  } else if (are_numbered_in_turn(sorted)) {
    NULL
  } else if (any(vapply(word_sequences, is_out_of_sequence, NA, words))) {
    "its words have an order of their own"
  } else if (counted && differ_in_words(sorted)) {
    "the labels differ in words as well as in numbers"
  }
}

doubt_on_numbers <- function(sorted) {
  has <- function(pattern) grepl(pattern, sorted, perl = TRUE)
  found <- function(pattern) regmatches(sorted, regexpr(pattern, sorted, perl = TRUE))
  falls <- function(pattern) all(has(pattern)) && is.unsorted(found(pattern))
  # A hyphen that every label has, as in "wave-1", is no minus.
  hyphened <- has("(?<![0-9])-[0-9]")
  if (any(has("(?<![[:alnum:]])-[0-9]|[<>\u2212\u2264\u2265]"), hyphened != hyphened[1])) {
    "its numbers have signs"
  } else if (any(has("(?i)\\b12(:[0-9]+)* ?[ap]m\\b"))) {
    "12 o'clock comes before 1"
  } else if (falls("(?<![0-9])(1[5-9]|20)[0-9]{2}(?![0-9])")) {
    "the year does not come first"
  } else if (falls("^[A-Za-z]*[0-9]{1,2}[-/ ']+\\K[0-9]{2}$")) {
    "its last number could be a year or a month"
  } else if (is.unsorted(natural_order(sorted, decimals = TRUE))) {
    "the digits after a point could be a fraction or a count"
  }
}

# The words of each label, in lower case and without the endings of "2nd" and "weeks".
words_of <- function(labels) {
  bare <- gsub("(?<=[0-9])(st|nd|rd|th)(?![a-z])", "", fold_name(labels), perl = TRUE)
  bare <- gsub("(?<=[a-z]{2})s(?![a-z])", "", bare, perl = TRUE)
  regmatches(bare, gregexpr("\\p{L}+", bare, perl = TRUE))
}

# Single letters do not count, since the alphabet is their order.
differ_in_words <- function(labels) {
  length(unique(lapply(words_of(labels), function(words) words[nchar(words) > 1]))) > 1
}

# As "1 before" and "2 after" are, or "1998 Paris" and "2002 Seoul".
are_numbered_in_turn <- function(sorted) {
  numbers <- parse_numbers(sub("(?s)[^0-9].*", "", sorted, perl = TRUE))
  steps <- diff(numbers)
  isTRUE(all(steps == 1) || all(steps > 0, numbers >= 1500, numbers < 2100))
}

is_out_of_sequence <- function(sequence, words) {
  is.unsorted(vapply(words, function(own) which(sequence %in% own)[1], 1L), na.rm = TRUE)
}

calendar_words <- local({
  days <- c("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
  fold_name(union(c(month.name, month.abb, "Sept"), c(days, substr(days, 1, 3), "am", "pm")))
})

units_of_time <- c(
  "ms", "s", "sec", "second", "m", "min", "minute", "h", "hr", "hour", "d", "day", "w", "wk",
  "week", "mo", "month", "y", "yr", "year"
)

backward_words <- c("bc", "bce", "bp", "ago", "prior", "ka", "kya", "ma", "mya")

word_sequences <- list(
  c("before", "pre", "pretest", "during", "mid", "after", "post", "posttest"),
  c("screening", "baseline", "start", "begin", "initial", "middle", "followup", "end", "final"),
  c("early", "mid", "middle", "late"),
  c("past", "yesterday", "present", "today", "tomorrow", "future"),
  c("dawn", "morning", "noon", "midday", "afternoon", "dusk", "evening", "night"),
  c("spring", "summer", "autumn", "fall", "winter"),
  c("low", "medium", "high"),
  c("one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"),
  c("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "last"),
  chartr("IVX", "ivx", as.character(utils::as.roman(1:39)))
)
