# BibTeX. The packages bibtex and rbibutils drop an entry that lacks a field such as `journal`.

bibtex_entries <- function(text) {
  braced <- "(?<braced>\\{(?:[^{}]++|(?&braced))*+\\})"
  text <- replace_bytes(text, "(?m)^[ \\t]*%.*", "")
  records <- find_all(text, paste0("@(?<type>[A-Za-z]+)\\s*+(?:", braced, "|[{(](?s:.*))"))
  open <- records$at[!nzchar(records$braced)]
  if (length(open) > 0) {
    abort_input(c(
      "The entry on line {sum(cpp_line_breaks(text) < open)} is not enclosed in matching braces.",
      i = "Correct it, or check that the file is complete."
    ))
  }
  warn_stray_fields(text, braced)
  bodies <- records$braced[!fold_name(records$type) %in% c("comment", "string", "preamble")]
  piece <- "(?:(?&braced)|\"(?:[^\"{}]++|(?&braced))*+\"|[^\\s,#{}\"]++)"
  field <- sprintf(",?\\s*+(?<tag>[\\w-]++)\\s*+=\\s*+(?<value>%s(?:\\s*+#\\s*+%1$s)*+)", piece)
  field <- paste0("(?(DEFINE)", braced, ")", field, "|\\w++(*SKIP)(*FAIL)")
  fields <- find_all(paste(bodies, collapse = ""), field)
  record <- numbered(findInterval(fields$at, cumsum(c(1, nchar(bodies, "bytes")))), length(bodies))
  values <- gsub("\\s+", " ", fields$value, perl = TRUE)
  # A value that is made of macros keeps a mark, for which `from_latex()` looks.
  plain <- has_bytes(values, paste0("(?(DEFINE)", braced, ")^(?=[{\"0-9])", piece, "$"))
  values <- ifelse(plain, sub("^[{\"](.*)[}\"]$", "\\1", values), paste0("\r", values))
  people <- fold_name(fields$tag) %in% c("author", "editor")
  between <- paste0(braced, "(*SKIP)(*FAIL)|(?i: and others ?$| and )")
  values[people] <- gsub(between, "\n", values[people], perl = TRUE)
  entries <- list(record = record, tag = fold_name(fields$tag), value = values)
  keys <- sub("(?s)^[{]\\s*([^\\s,=}]*)\\s*,.*|.*", "\\1", bodies, perl = TRUE)
  structure(entries, keys = if (all(nzchar(keys))) keys)
}

# A closing brace too many ends an entry early, and BibTeX takes the rest of it for a comment.
warn_stray_fields <- function(text, braced) {
  entry <- paste0("@[A-Za-z]+\\s*+", braced, "(*SKIP)(*FAIL)")
  stray <- find_all(text, paste0(entry, "|(?<tag>\\w++)(*SKIP)\\s*+=\\s*+[{\"]"))
  if (nrow(stray) > 0) {
    warn_user(c(
      "The field {quoted(stray$tag[1])} on line {sum(cpp_line_breaks(text) < stray$at[1])} is
       outside any entry, and is not read.",
      i = "Look for a closing brace too many before it."
    ))
  }
}

# `tools::latexToUtf8()` lacks some of these, such as the acute accent on an i.
latex_accents <- c(
  "`" = "\u0300", "'" = "\u0301", "^" = "\u0302", "~" = "\u0303", "=" = "\u0304", u = "\u0306",
  "." = "\u0307", "\"" = "\u0308", r = "\u030a", H = "\u030b", v = "\u030c", d = "\u0323",
  c = "\u0327", k = "\u0328", b = "\u0331"
)
latex_letters <- c(
  ss = "\u00df", aa = "\u00e5", AA = "\u00c5", ae = "\u00e6", AE = "\u00c6", oe = "\u0153",
  OE = "\u0152", o = "\u00f8", O = "\u00d8", l = "\u0142", L = "\u0141", i = "\u0131"
)

# Accents become letters, and the braces that protect capitals go.
from_latex <- function(texts) {
  macros <- which(startsWith(texts, "\r"))
  if (length(macros) > 0) {
    warn_user("The macros in {quoted(trimws(texts[macros[1]]))} are read as they are written.")
  }
  texts <- trimws(texts)
  coded <- grep("\\", texts, fixed = TRUE)
  letter <- "(?:(?<![a-zH])|(?![A-Za-z])) ?(?|[{]\\\\?([A-Za-z]) ?[}]|\\\\([ij])\\b ?|([A-Za-z]))"
  patterns <- c(
    sprintf("\\\\[%s]%s", sub("^", "\\^", names(latex_accents), fixed = TRUE), letter),
    sprintf("\\\\%s(?![A-Za-z]) ?", names(latex_letters))
  )
  meanings <- c(paste0("\\1", latex_accents), latex_letters)
  for (k in seq_along(patterns)) {
    texts[coded] <- gsub(patterns[k], meanings[k], texts[coded], perl = TRUE)
  }
  texts <- utf8::utf8_normalize(texts) # Joins each letter with its accent.
  gsub("\\\\([&%$#_])|[{}]", "\\1", gsub("(?<!\\\\)~", " ", texts, perl = TRUE), perl = TRUE)
}
