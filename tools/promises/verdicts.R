# A check gives a table with a row for each `case`. Its `status` is one of these, and its `detail`
# says what differs.
statuses <- c(
  kept = "as released", refused = "refused by both", gained = "refused only by the release",
  corrected = "corrected", upgraded = "listed as breaks", broken = "BROKEN"
)

# `problems` has a text for each case, by name, which is "" if nothing is wrong.
verdicts_of_problems <- function(problems) {
  stopifnot("A check has no cases." = length(problems) > 0)
  data.frame(
    case = names(problems), status = ifelse(nzchar(problems), "broken", "kept"),
    detail = unname(problems)
  )
}

# The value of `code`, or the message of its error as a "refusal". A later build may warn of more.
outcome_of <- function(code) {
  tryCatch(
    suppressMessages(suppressWarnings(code)),
    error = function(error) structure(conditionMessage(error), class = "refusal")
  )
}

is_refusal <- function(outcome) {
  inherits(outcome, "refusal")
}

# `released` and `today` hold an outcome for each case, by name. `difference(released, today)`
# describes how two values differ, or gives "".
compare_outcomes <- function(released, today, difference) {
  stopifnot(identical(names(released), names(today)), !anyDuplicated(names(released)))
  refused_then <- vapply(released, is_refusal, NA)
  refused_now <- vapply(today, is_refusal, NA)
  verdicts <- verdicts_of_problems(mapply(released, today, FUN = function(then, now) {
    if (is_refusal(then)) {
      return("")
    }
    if (is_refusal(now)) paste("Error:", now) else difference(then, now)
  }))
  verdicts$status[refused_then] <- ifelse(refused_now[refused_then], "refused", "gained")
  verdicts
}

read_corrections <- function(file = "tools/promises/corrections.txt") {
  listed <- read_entries(file, c("Releases", "Part", "Cases", "Reason"), "Varies")
  if (!all(listed$Part %in% c("scores", "files"))) {
    stop("The Part of each entry of ", file, " must be scores or files.", call. = FALSE)
  }
  listed
}

apply_corrections <- function(verdicts, corrections) {
  differs <- verdicts$status %in% c("broken", "gained")
  varying <- corrections$Cases[!is.na(corrections$Varies)]
  stale <- character()
  for (pattern in corrections$Cases) {
    named <- is_named(verdicts$case, pattern)
    verdicts$status[named & differs] <- "corrected"
    if (!any(named)) {
      cat("Listed as corrected, but not among this run's cases:", pattern, "\n")
    } else if (!any(named & differs) && !pattern %in% varying) {
      stale[pattern] <- "It is listed in corrections.txt, but does not differ."
    }
  }
  rbind(verdicts, if (length(stale) > 0) verdicts_of_problems(stale))
}

report_verdicts <- function(verdicts, part, seconds) {
  counts <- table(factor(verdicts$status, names(statuses), statuses))
  counts <- counts[counts > 0]
  cat(sprintf("%s: %s (%.0f s)\n", part, toString(paste(counts, names(counts))), seconds))
  cat(sprintf("  New: %s\n", verdicts$case[verdicts$status == "gained"]), sep = "")
  cat(sprintf("  Break: %s\n", verdicts$case[verdicts$status == "upgraded"]), sep = "")
  broken <- verdicts[verdicts$status == "broken", ]
  details <- gsub("\n", "\n      ", substr(broken$detail, 1, 600))
  cat(sprintf("  BROKEN: %s\n      %s\n", broken$case, details), sep = "")
}
