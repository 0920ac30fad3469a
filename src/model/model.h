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
#include "model/path.h"
#include "model/shared_starts.h"
#include "score/score.h"
#include "walk/directed.h"
#include "walk/states.h"

namespace hyperwalk {

using AnySparseFlow = std::variant<SparseFlow<Headcount>, SparseFlow<Weighted>>;

class Model {
 public:
  Model(Walk walk, const PathOptions& options)
      : walk_(std::move(walk)), scorer_(walk_), options_(options) {}
  Model(DirectedWalks walks, const PathOptions& options)
      : Model(std::move(walks.teleporting), options) {
    encoded_ = std::make_unique<Model>(std::move(walks.encoded), options);
  }
  Model(const Model&) = delete;
  Model& operator=(const Model&) = delete;

  // The model of the steps along hyperedges alone, which the map equation and the projection use.
  // It is another than this one only where the walk teleports.
  Model& encoded() { return encoded_ ? *encoded_ : *this; }

  const Walk& walk() const { return walk_; }
  const Scorer& scorer() const { return scorer_; }
  const std::vector<double>& scan_times() const { return options_.scan_times; }
  Diffusions& diffusions(const Runner& runner);
  const std::vector<Chain>& chains(const Runner& runner) { return diffusions(runner).chains(); }
  SharedStarts& shared_starts(Form form) { return shared_starts_[form.kind()]; }
  const States& states();
  const PathPlanner& planner(const Runner& runner);
  const AnySparseFlow& sparse_flow(const Runner& runner);
  DenseFlow dense_flow(Form form, double time, Runner& runner);
  LowRankFlow low_rank_flow(Form form, double time, Runner& runner);

  // Fills a matrix of nodes by nodes, stored by column, with exp(-tL).
  void write_exponential(double time, double* matrix, Runner& runner);

 private:
  const Spectrum& spectrum(ComponentId component, Runner& runner);

  Walk walk_;
  Scorer scorer_;
  PathOptions options_;
  std::optional<Diffusions> diffusions_;
  std::map<Form::Kind, SharedStarts> shared_starts_;
  std::unique_ptr<Model> encoded_;
  std::optional<States> states_;
  std::optional<PathPlanner> planner_;
  std::vector<std::optional<Spectrum>> spectra_;  // By component.
  std::optional<AnySparseFlow> sparse_flow_;
  std::map<std::pair<Form::Kind, double>, DenseFlow> dense_flows_;  // The first ones of a scan.
};

}  // namespace hyperwalk
