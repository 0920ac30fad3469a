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

# Accents become letters, and the braces that protect capitals go.
from_latex <- function(texts) {
  macros <- which(startsWith(texts, "\r"))
  if (length(macros) > 0) {
    warn_user("The macros in {quoted(trimws(texts[macros[1]]))} are read as they are written.")
  }
  decode <- function(macro) tools::deparseLatex(tools::latexToUtf8(tools::parseLatex(macro)))
  accent <- "\\\\([\"'`^~=.]|[uvHckrdb](?=[ {])) ?(?:[{]\\\\?([A-Za-z])[}]|\\\\?([A-Za-z]))"
  texts <- gsub(accent, "\\\\\\1{\\2\\3}", trimws(texts), perl = TRUE)
  letter <- "\\\\([\"'`^~=.uvHckrdb][{][A-Za-z][}]|(?i:ss|aa|ae|oe|[oli])\\b ?)"
  found <- gregexpr(letter, texts, perl = TRUE)
  macros <- lapply(regmatches(texts, found), trimws)
  decoded <- vapply(unique(unlist(macros)), function(macro) as_utf8(decode(macro)), "")
  regmatches(texts, found) <- lapply(macros, function(own) decoded[own])
  gsub("\\\\([&%$#_])|[{}]", "\\1", gsub("(?<!\\\\)~", " ", texts, perl = TRUE), perl = TRUE)
}
