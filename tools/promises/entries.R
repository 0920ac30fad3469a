# The lists corrections.txt and breaks.txt, whose entries are paragraphs of fields.

# A row for each line of an entry's `Cases`. A field that an entry lacks is NA.
read_entries <- function(file, needed, optional) {
  lines <- grep("^#", readLines(file, encoding = "UTF-8"), value = TRUE, invert = TRUE)
  entries <- read.dcf(textConnection(lines), c(needed, optional))
  if (any(entries[, needed] %in% c(NA, ""))) {
    stop("Each entry of ", file, " needs the fields ", toString(needed), ".", call. = FALSE)
  }
  cases <- strsplit(as.character(entries[, "Cases"]), "\n")
  entries <- entries[rep(seq_along(cases), lengths(cases)), , drop = FALSE]
  storage.mode(entries) <- "character"
  entries[, "Cases"] <- as.character(unlist(cases))
  as.data.frame(entries)
}

entries_for <- function(entries, version, part) {
  is_of_release <- vapply(strsplit(entries$Releases, "\\s+"), is.element, NA, el = version)
  entries[is_of_release & entries$Part == part, ]
}

# In a `pattern`, * stands for any text.
is_named <- function(cases, pattern) {
  grepl(paste0("^\\Q", gsub("*", "\\E.*\\Q", pattern, fixed = TRUE), "\\E$"), cases, perl = TRUE)
}
