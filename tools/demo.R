# Installs what is missing and the package, and finds the communities of the zoo:
#
#   Rscript tools/demo.R
source("tools/setup.R")
install_hyperwalk()
library(hyperwalk)

zoo <- example_hypergraph("zoo")
print(zoo)

found <- cluster_hypergraph(zoo, seed = 1)
cat("\n")
print(found)
cat("\n")
print(table(tidy(found)[c("community", "class")]))

cat("\nThe same call, after the features have been dealt out at random:\n\n")
print(cluster_hypergraph(hypergraph_shuffle(zoo, seed = 1), seed = 1))

map <- autoplot(found, zoo, type = "map", colour = "class", edge_label = TRUE)
ggplot2::ggsave("hyperwalk-zoo.png", map, width = 7, height = 4, dpi = 150)
cat("\nSaved a map of the communities as hyperwalk-zoo.png\n")
