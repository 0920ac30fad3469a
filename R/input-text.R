# Steps on text that give the same result in every locale.

# Text with no declared encoding is taken as UTF-8 unless the locale has another character set: in
# a C locale, `enc2utf8()` would turn its bytes into escapes.
as_utf8 <- function(text) {
  text <- as.character(text)
  undeclared <- which(cpp_is_undeclared(text))
  if (length(undeclared) == 0) {
    return(text)
  }
  marks <- Encoding(text[undeclared])
  legacy <- l10n_info()[["Latin-1"]] || (l10n_info()[["MBCS"]] && !l10n_info()[["UTF-8"]])
  convert <- undeclared[marks == "latin1" | (legacy & marks == "unknown")]
  text[convert] <- enc2utf8(text[convert])
  Encoding(text[undeclared]) <- "UTF-8"
  text
}

trim_blanks <- function(text) {
  trimws(text, whitespace = "[ \t\r\n\u00a0]")
}

# Makes "Edge Weight" and "edge_weight" alike. `tolower()` would make "WEIGHT" differ in Turkey.
fold_name <- function(names) {
  names[!validUTF8(names)] <- NA
  names <- gsub("[\ufffe\uffff]", "\ufffd", names, perl = TRUE) # `chartr()` refuses these two.
  lower <- chartr(paste(LETTERS, collapse = ""), paste(letters, collapse = ""), trim_blanks(names))
  gsub("[ ._-]+", "_", lower)
}

# Numbers the later uses of a name: "a", "a (2)". Unlike `make.unique()`, it works in any locale.
make_unique <- function(names) {
  later <- which(duplicated(names))
  while (length(later) > 0) {
    group <- vctrs::vec_group_id(names[later])
    number <- integer(length(later))
    number[order(group)] <- sequence(tabulate(group)) + 1L
    taken <- names[-later]
    names[later] <- paste0(names[later], " (", number, ")")
    later <- later[names[later] %in% taken]
  }
  names
}

# The shortest decimals, of up to 17 digits, that read back as the same doubles. Whole numbers are
# written in full where that is exact.
format_numbers <- function(numbers) {
  in_core(cpp_format_numbers(as.double(numbers)))
}

# A no-break space looks like a space, but makes another name and separates nothing.
warn_no_break_spaces <- function(names, separating = FALSE) {
  odd <- names[grepl("\u00a0", names, fixed = TRUE, useBytes = TRUE)]
  if (!separating && length(odd) > 0) {
    odd <- odd[gsub("\u00a0", " ", odd, fixed = TRUE) %in% names]
  }
  if (length(odd) > 0) {
    warn_user(c(
      "{quoted(odd[1])} has a no-break space, so it is read as a name of its own.",
      i = "If a plain space was meant, replace it in the file."
    ))
  }
}
