# RIS, Web of Science's plain text and BibTeX. Each gives its `entries`: a row per field, with its
# `record`, its `tag` in lower case, and its `value`, in which a line break separates items.

bibliography_signs <- c(
  ris = "(?m)^[ \\t]*TY  ?- ", wos = "(?m)^(?:FN .*\\s+VR |PT [A-Z][ \\t]*$)",
  bibtex = "(?m)^[ \\t]*@[A-Za-z]+\\s*[{](?:\\s*[^\\s,]*\\s*,\\s*)?[\\w-]+\\s*="
)

# The tags under which the formats keep a field, in order of preference.
bibliography_tags <- list(
  author = c("author", "au", "a1"), title = c("title", "ti", "t1"), doi = c("doi", "do", "di"),
  keyword = c("keywords", "keyword", "author_keywords", "kw", "de"),
  year = c("year", "py", "y1", "date", "da")
)

read_bibliography <- function(text, options) {
  # A word processor may have put in no-break spaces, and long dashes after the tags of RIS.
  text <- replace_bytes(text_lines(text, (options$skip %||% 0) + 1, Inf), "\\xc2\\xa0", " ")
  text <- replace_bytes(text, "(?m)^[A-Z][A-Z0-9]  ?\\K\\xe2\\x80[\\x93\\x94]", "-")
  starts <- vapply(bibliography_signs, regexpr, 0, text, perl = TRUE, useBytes = TRUE)
  kind <- names(which.min(starts[starts > 0])) %||% "none"
  if (kind == "none") {
    abort_input("The file has no record of RIS, BibTeX or Web of Science's plain text.")
  }
  entries <- if (kind == "bibtex") bibtex_entries(text) else tagged_entries(text, kind)
  field <- function(name, role = NULL) {
    tags <- c(fold_name(name), bibliography_tags[[sub("s$", "", fold_name(name))]])
    if (!is.null(role) && !any(tags %in% entries$tag)) {
      abort_input(c(
        "{.arg {role}} must name a field, and no record has {quoted(name)}.",
        i = "The fields are {quoted_list(unique(entries$tag), 40)}."
      ))
    }
    field_of_records(entries, tags, if (kind == "bibtex") from_latex else identity)
  }
  members <- field(options$members %||% "author", "members")
  sep <- options$sep %||% list_separator(options$members, members, kind)
  table <- list(
    members = gsub(sep, "\n", members, fixed = TRUE),
    year = parse_numbers(sub("(?s).*?([0-9]{4}).*", "\\1", field("year"), perl = TRUE)),
    title = chartr("\n", " ", field("title"))
  )
  table$edge <- if (is.null(options$edge)) attr(entries, "keys") else field(options$edge, "edge")
  columns <- as.list(rlang::set_names(seq_along(table), names(table)))[-(2:3)]
  hypergraph_from_table(
    table, columns, options$duplicates, "\n", options$na, options$missing, numbered_place("Record")
  )
}

# For each record, the value under the first of the `tags` that it has, or NA.
field_of_records <- function(entries, tags, decode) {
  rank <- match(entries$tag, tags)
  ranked <- order(rank)
  best <- rank == rank[ranked][match(entries$record, entries$record[ranked])]
  values <- split(decode(entries$value[which(best)]), entries$record[which(best)])
  replace(vapply(unname(values), paste, "", collapse = "\n"), lengths(values) == 0, NA)
}

# Lists other than those of people have semicolons between their items, or in BibTeX commas.
list_separator <- function(field, values, kind) {
  keywords <- kind == "bibtex" && any(grepl("keyword", fold_name(field %||% "")))
  listed <- any(grepl(";", values, fixed = TRUE)) && !any(grepl("\n", values, fixed = TRUE))
  if (listed) ";" else if (keywords) "," else "\n"
}

# A line without a tag goes on from the one before, and in a list it starts another item.
tagged_entries <- function(text, kind) {
  start <- c(ris = "[ \\t]*(?<tag>[A-Z][A-Z0-9])  ?-", wos = "(?<tag>[A-Z][A-Z0-9])(?!\\S)")[kind]
  lines <- find_all(text, paste0("(?m)^(?:", start, ")?(?<value>.*)"))
  tagged <- nzchar(lines$tag)
  tags <- fold_name(lines$tag[tagged])
  record <- cumsum(c(TRUE, utils::head(tags, -1) == "er"))
  opening <- record[tags %in% c("ty", "pt")[(kind == "wos") + 1]]
  unended <- c(opening[duplicated(opening)], record[record > sum(tags == "er") & tags != "ef"])
  if (length(unended) > 0) {
    abort_input(c("Record {unended[1]} does not end with ER.", i = "The file may be cut off."))
  }
  lists <- if (kind == "ris") "kw" else c("au", "af", "ba", "bf", "be", "ca", "gp", "cr", "c1")
  owner <- replace(cumsum(tagged), cumsum(tagged) == 0, NA)
  glue <- ifelse(tags[owner] %in% lists, "\n", " ")
  pieces <- split(paste0(trim_blanks(lines$value), glue), numbered(owner, length(tags)))
  values <- trim_blanks(vapply(unname(pieces), paste, "", collapse = ""))
  list(record = factor(record, seq_len(sum(tags == "er"))), tag = tags, value = values)
}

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
