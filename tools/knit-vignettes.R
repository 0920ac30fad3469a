# Knits the vignettes that need downloaded data or long runs, so that the package builds offline.
# Each vignettes/NAME.Rmd.orig becomes vignettes/NAME.Rmd, with figures in vignettes/figures/.
# The installed package is used, so install it first. The figures get a palette from pngquant,
# which keeps the package under CRAN's 5 MB.
#
#   Rscript tools/knit-vignettes.R          all of them
#   Rscript tools/knit-vignettes.R paper    those named

knit_vignette <- function(name) {
  withr::local_dir("vignettes")
  withr::local_options(cli.progress_show_after = Inf, cli.num_colors = 1, width = 90)
  knitr::opts_chunk$restore()
  knitr::opts_chunk$set(
    collapse = TRUE, comment = "#>", error = FALSE, fig.path = paste0("figures/", name, "-"),
    fig.width = 7, fig.height = 4, dpi = 130, out.width = "100%"
  )
  source <- paste0(name, ".Rmd.orig")
  knitted <- withr::local_tempfile(fileext = ".md")
  knitr::knit(source, knitted, envir = new.env(parent = globalenv()), quiet = TRUE)
  figures <- Sys.glob(paste0("figures/", name, "-*.png"))
  stopifnot(system2("pngquant", c("--force", "--nofs", "--ext", ".png", figures)) == 0)

  lines <- readLines(knitted, encoding = "UTF-8")
  notice <- sprintf("# Generated from %s by tools/knit-vignettes.R: do not edit by hand.", source)
  writeLines(append(lines, notice, after = 1), paste0(name, ".Rmd"), useBytes = TRUE)
  message("Knitted vignettes/", name, ".Rmd")
}

vignette_name <- function(path) sub("\\.Rmd(\\.orig)?$", "", basename(path))

known <- vignette_name(Sys.glob("vignettes/*.Rmd.orig"))
wanted <- vignette_name(commandArgs(trailingOnly = TRUE))
if (length(known) == 0) {
  stop("There is no vignettes/*.Rmd.orig here. Run this from the package's root.", call. = FALSE)
}
if (!all(wanted %in% known)) {
  stop("Unknown: ", toString(setdiff(wanted, known)), ". Known: ", toString(known), call. = FALSE)
}
for (name in if (length(wanted) > 0) wanted else known) {
  knit_vignette(name)
}
