// R's view of the evidence.
#include "objective/evidence.h"

#include <memory>

#include "r/convert.h"
#include "r/host.h"

namespace hw = hyperwalk;

// `x` is a hypergraph, or with layers its incidence on states.
// [[Rcpp::export(rng = false)]]
SEXP cpp_evidence_open(const Rcpp::List& x, const Rcpp::List& host) {
  const hw::Hypergraph hypergraph = hw::hypergraph_from_r(x);
  const hw::StateId count = hypergraph.node_count;
  const bool has_layers = x.containsElementNamed("states");
  const hw::Labels node_of = has_layers ? hw::states_from_r(x, "node") : hw::each_alone(count);
  const hw::Labels layer_of = has_layers ? hw::states_from_r(x, "layer") : hw::one_group(count);
  std::unique_ptr<hw::Evidence> evidence;
  hw::run_hosted(host, [&](hw::Runner& runner) {
    evidence = std::make_unique<hw::Evidence>(hw::observe(hypergraph, node_of, layer_of), runner);
  });
  return Rcpp::XPtr<hw::Evidence>(evidence.release());
}

// [[Rcpp::export(rng = false)]]
std::vector<double> cpp_evidence(SEXP handle, const Rcpp::List& memberships,
                                 const Rcpp::List& host) {
  const hw::Evidence& evidence = *Rcpp::XPtr<hw::Evidence>(handle);
  const std::vector<hw::Labels> partitions =
      hw::partitions_from_r(memberships, evidence.state_count());
  std::vector<double> bits(partitions.size());
  hw::run_hosted(host, [&](hw::Runner& runner) {
    runner.for_each(hw::count_of(bits),
                    [&](hw::Id k) { bits[k] = evidence.bits(partitions[k], runner); });
  });
  return bits;
}
