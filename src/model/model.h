// A walk, and whatever has been derived from it so far. Searches at many times share one model.
// Its members compute on first use, so no two threads may ask for the same thing.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <utility>
#include <variant>
#include <vector>

#include "diffusion/diffusion.h"
#include "flow/dense_flow.h"
#include "flow/low_rank_flow.h"
#include "flow/sparse_flow.h"
#include "method/setting.h"
#include "model/path.h"
#include "model/shared_starts.h"
#include "score/score.h"
#include "walk/states.h"

namespace hyperwalk {

using AnySparseFlow = std::variant<SparseFlow<Headcount>, SparseFlow<Weighted>>;

class Model {
 public:
  Model(Walk walk, const PathOptions& options)
      : walk_(std::move(walk)), scorer_(walk_), options_(options) {
    // The other paths hold stability's chance in their flow, and so cannot take it by layer.
    if (walk_.has_layers()) options_.forced = Path::kDense;
  }
  Model(Walks walks, const PathOptions& options) : Model(std::move(walks.whole), options) {
    if (walks.observed) observed_ = std::make_unique<Model>(std::move(*walks.observed), options);
    encodes_jumps_ = walks.encodes_jumps;
    by_edge_ = std::move(walks.by_edge);
  }
  Model(const Model&) = delete;
  Model& operator=(const Model&) = delete;

  // The model of the steps along hyperedges alone, for the projection and what follows from it.
  Model& observed() { return observed_ ? *observed_ : *this; }

  // The model of the steps that the map equation encodes.
  Model& encoded() { return encodes_jumps_ ? *this : observed(); }

  const Walk& walk() const { return walk_; }
  const Walk& walk_by_edge() { return by_edge_ ? *by_edge_ : observed().walk(); }
  const Scorer& scorer() const { return scorer_; }
  const std::vector<double>& scan_times() const { return options_.scan_times; }
  Diffusions& diffusions(const Runner& runner);
  const std::vector<Chain>& chains(const Runner& runner) { return diffusions(runner).chains(); }
  SharedStarts& shared_starts(Method method) { return shared_starts_[method]; }
  const States& states();
  const PathPlanner& planner(const Runner& runner);
  Path path_for(const Setting& setting, const Runner& runner);
  FlowMeasure measure_for(Method method) const;
  const AnySparseFlow& sparse_flow(const Runner& runner);
  DenseFlow dense_flow(const Setting& setting, Runner& runner);
  LowRankFlow low_rank_flow(const Setting& setting, Runner& runner);

  // Fills a matrix of nodes by nodes, stored by column, with exp(-tL).
  void write_exponential(double time, double* matrix, Runner& runner);

 private:
  const Spectrum& spectrum(ComponentId component, Runner& runner);

  Walk walk_;
  Scorer scorer_;
  PathOptions options_;
  std::optional<Diffusions> diffusions_;
  std::map<Method, SharedStarts> shared_starts_;
  std::unique_ptr<Model> observed_;
  bool encodes_jumps_ = false;
  std::optional<Walk> by_edge_;
  std::optional<States> states_;
  std::optional<PathPlanner> planner_;
  std::vector<std::optional<Spectrum>> spectra_;  // By component.
  std::optional<AnySparseFlow> sparse_flow_;
  std::map<std::pair<FlowMeasure::Kind, double>, DenseFlow>
      dense_flows_;  // The first ones of a scan.
};

}  // namespace hyperwalk
