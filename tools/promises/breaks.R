# An intended break excuses no failure. Its upgrade step is applied to the release's program, or to
# the call that reads a file, and that must then pass whole.

# A row for each line of `Cases` in breaks.txt.
read_breaks <- function(versions, file = "tools/promises/breaks.txt") {
  listed <- read_entries(file, c("Releases", "Step", "Part", "Cases"), c("Old", "New", "Arguments"))
  is_edit <- listed$Part %in% c("tests", "examples", "vignettes") &
    !is.na(listed$Old) & nzchar(listed$Old) & !is.na(listed$New)
  is_reading <- listed$Part == "files" & !is.na(listed$Arguments)
  refuse <- function(wrong, cause) {
    if (any(wrong)) stop(file, ": the step ", listed$Step[wrong][1], cause, call. = FALSE)
  }
  refuse(!is_edit & !is_reading, " needs Old and New for programs, or Arguments for files.")
  releases <- strsplit(listed$Releases, "\\s+")
  refuse(!vapply(releases, function(own) all(own %in% versions), NA), " names an unknown release.")
  is_announced <- vapply(seq_along(releases), FUN.VALUE = NA, function(row) {
    news <- upgrading_news(after = max(numeric_version(releases[[row]])))
    grepl(words_pattern(listed$Step[row]), news, perl = TRUE)
  })
  refuse(!is_announced, " is not in NEWS.md, under \"## Upgrading\" of a later version.")
  listed
}

# The text under "## Upgrading" in NEWS.md, for all versions `after` one.
upgrading_news <- function(after) {
  lines <- readLines("NEWS.md", encoding = "UTF-8")
  latest <- function(heading) grep(heading, lines, value = TRUE)[cumsum(grepl(heading, lines))]
  version <- numeric_version(sub("# hyperwalk ", "", latest("^# hyperwalk ")))
  paste(lines[version > after & latest("^##? ") == "## Upgrading"], collapse = "\n")
}

# Matches the `text` wherever its lines are broken.
words_pattern <- function(text) {
  paste0("\\Q", gsub("\\s+", "\\\\E\\\\s+\\\\Q", text), "\\E")
}

# `check(cases, breaks)` gives the verdicts on named `cases`, after the steps of those `breaks`.
# Each step is also left out once, to show that it is needed.
check_with_breaks <- function(cases, breaks, check) {
  verdicts <- check(cases, breaks)
  if (nrow(breaks) == 0) {
    return(verdicts)
  }
  problems <- vapply(seq_len(nrow(breaks)), FUN.VALUE = "", function(row) {
    named <- cases[is_named(names(cases), breaks$Cases[row])]
    is_needed <- length(named) > 0 && any(check(named, breaks[-row, ])$status == "broken")
    if (is_needed) "" else "It is listed in breaks.txt, but no such case fails without it."
  })
  names(problems) <- sprintf("%s, for %s", gsub("\\s+", " ", breaks$Step), breaks$Cases)
  steps <- verdicts_of_problems(problems)
  steps$status[steps$status == "kept"] <- "upgraded"
  rbind(verdicts, steps)
}

breaks_of_case <- function(breaks, case) {
  breaks[vapply(breaks$Cases, is_named, NA, cases = case), ]
}

upgrade_program <- function(lines, breaks) {
  text <- paste(lines, collapse = "\n")
  for (row in seq_len(nrow(breaks))) {
    regmatches(text, gregexpr(words_pattern(breaks$Old[row]), text, perl = TRUE)) <- breaks$New[row]
  }
  text
}

# `input` is a list of the arguments of read_hypergraph().
upgrade_input <- function(input, breaks) {
  arguments <- eval(str2lang(sprintf("list(%s)", toString(breaks$Arguments))))
  replace(input, names(arguments), arguments)
}
