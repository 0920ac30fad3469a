#include "model/model.h"

#include <algorithm>
#include <cmath>

namespace hyperwalk {

Diffusions& Model::diffusions(const Runner& runner) {
  if (!diffusions_) diffusions_.emplace(split_into_chains(walk_, runner));
  return *diffusions_;
}

const AnySparseFlow& Model::sparse_flow(const Runner& runner) {
  if (sparse_flow_) return *sparse_flow_;
  if (walk_.reversible) return sparse_flow_.emplace(SparseFlow<Headcount>(walk_, runner));
  return sparse_flow_.emplace(SparseFlow<Weighted>(walk_, runner));
}

const States& Model::states() {
  if (!states_) states_.emplace(walk_);
  return *states_;
}

const PathPlanner& Model::planner(const Runner& runner) {
  if (!planner_) planner_.emplace(chains(runner), options_, runner);
  return *planner_;
}

Path Model::path_for(const Setting& setting, const Runner& runner) {
  if (setting.dynamics == Dynamics::kLinearised) return Path::kIncidence;
  return planner(runner).choose(setting.time, runner.max_memory());
}

FlowMeasure Model::measure_for(Method method) const {
  return FlowMeasure(method == Method::kMapEquation || walk_.has_layers()
                         ? FlowMeasure::Kind::kFlow
                         : FlowMeasure::Kind::kCovariance);
}

const Spectrum& Model::spectrum(ComponentId component, Runner& runner) {
  spectra_.resize(chains(runner).size());
  std::optional<Spectrum>& spectrum = spectra_[component];
  if (!spectrum)
    spectrum.emplace(chains(runner)[component], planner(runner).spectrum_plan(component), runner);
  return *spectrum;
}

DenseFlow Model::dense_flow(const Setting& setting, Runner& runner) {
  const FlowMeasure measure = measure_for(setting.method);
  const double time = setting.time;
  const std::pair key(measure.kind(), time);
  if (const auto kept = dense_flows_.find(key); kept != dense_flows_.end()) return kept->second;
  runner.begin_stage("Diffusing", walk_.node_count);
  const auto decay_of = [&](ComponentId component) {
    if (!planner(runner).prefers_spectrum(component, time))
      return dense_decay(chains(runner)[component], time, runner);
    return spectrum(component, runner).decay(time, runner);
  };
  DenseFlow flow(walk_, chains(runner), measure, decay_of);
  if (planner(runner).may_keep_dense(count_of(dense_flows_) + 1, runner.max_memory()))
    dense_flows_.emplace(key, flow);
  return flow;
}

LowRankFlow Model::low_rank_flow(const Setting& setting, Runner& runner) {
  runner.begin_stage("Diffusing", walk_.node_count);
  return {walk_, chains(runner), measure_for(setting.method), [&](ComponentId component) {
            return spectrum(component, runner).factors(setting.time, runner);
          }};
}

void Model::write_exponential(double time, double* matrix, Runner& runner) {
  runner.begin_stage("Diffusing", walk_.node_count);
  Eigen::Map<Eigen::MatrixXd> result(matrix, walk_.node_count, walk_.node_count);
  for (const Chain& chain : chains(runner)) {
    if (chain.terms.size() == 0) {  // A node with no step to take: its row of T is 0.
      result(chain.nodes[0], chain.nodes[0]) = std::exp(-time);
      continue;
    }
    const Decay decay = dense_decay(chain, time, runner);
    const double scale = std::exp(decay.log_scale);
    for (NodeId to = 0; to < chain.size(); ++to) {
      for (NodeId from = 0; from < chain.size(); ++from) {
        result(chain.nodes[from], chain.nodes[to]) =
            std::max(0.0, chain.stationary[to] + scale * decay.matrix(from, to));
      }
    }
  }
}

}  // namespace hyperwalk
