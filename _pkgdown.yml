destination: site

template:
  bootstrap: 5

reference:
  - title: Make a hypergraph
    contents:
      - as_hypergraph
      - read_hypergraph
      - hypergraph_from_features
      - example_hypergraph
      - sample_hypergraph
  - title: Inspect and change it
    contents:
      - has_concept("ways to inspect a hypergraph")
      - has_concept("ways to change a hypergraph")
  - title: Follow the walk
    contents:
      - has_concept("walks")
  - title: Find communities
    contents:
      - cluster_hypergraph
      - cluster_markov_stability
      - hyperwalk_communities
      - tidy.hyperwalk_communities
  - title: Read a result
    contents:
      - has_concept("ways to read a result")
  - title: Explore by hand
    contents:
      - explore_communities
  - title: Score and compare partitions
    contents:
      - has_concept("partitions")
  - title: Follow communities through time
    contents:
      - hypergraph_layered
      - track_communities
  - title: Scan Markov time and size bias
    contents:
      - scan_communities
      - interrupted_scan
      - robust_scales
      - pick_scale
      - tidy.hyperwalk_scan
  - title: Ask whether the communities can be trusted
    contents:
      - test_communities
      - bootstrap_communities
      - consensus_communities
      - hypergraph_shuffle
      - tidy.hyperwalk_test
      - tidy.hyperwalk_bootstrap
  - title: Plot
    contents:
      - starts_with("autoplot.")
      - plot_alluvial
      - plot_timeline
  - title: Write files, and read results
    contents:
      - write_hypergraph
      - write_communities
      - read_communities
  - title: Options and errors
    contents:
      - hyperwalk-package

articles:
  - title: Using hyperwalk
    navbar: ~
    contents:
      - hyperwalk
      - input
      - findings
      - explore
      - beyond-partitions
      - prior-and-metadata
      - trust
  - title: Case studies
    navbar: Case studies
    contents:
      - paper
      - fossil
      - congress
