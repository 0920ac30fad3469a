// A walk, and whatever has been derived from it so far. Searches at many times share one model.
// Its members compute on first use, so no two threads may ask for the same thing.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <tuple>
#include <utility>
#include <variant>
#include <vector>

#include "continuous/proxy_times.h"
#include "diffusion/diffusion.h"
#include "level/dense_flow.h"
#include "level/sparse_flow.h"
#include "objective/setting.h"
#include "walk/states.h"

namespace hyperwalk {

// How the flow is held. Checkpoints store these numbers, and have a path between the last two that
// no longer exists.
enum class Path { kIncidence = 1, kDense = 2, kMatrixFree = 4 };

using AnySparseFlow = std::variant<SparseFlow<Headcount>, SparseFlow<Weighted>>;

// What the times of a scan share on the matrix-free path. Everything here follows from its key, so
// whether it was kept or is made again changes no result.
struct ProxyCache {
  std::tuple<Method, int, Id, bool> owner;  // With the seed, the trials and whether they are rough.
  std::map<ProxyTime, Labels> searched;
  std::map<std::pair<ProxyTime, double>, Score> scores;  // By the continuous time too.
};

class Model {
 public:
  explicit Model(Walk walk) : walk_(std::move(walk)), scorer_(walk_) {}
  // `scan_times` are those that are to share their work; none for a single call.
  Model(Walks walks, const std::vector<double>& scan_times, std::optional<Path> forced);
  Model(const Model&) = delete;
  Model& operator=(const Model&) = delete;

  // The model of the steps along hyperedges alone, for the projection and what follows from it.
  Model& observed() { return observed_ ? *observed_ : *this; }

  // The model of the steps that the map equation encodes.
  Model& encoded() { return encodes_jumps_ ? *this : observed(); }

  const Walk& walk() const { return walk_; }
  const Walk& walk_by_edge() { return by_edge_ ? *by_edge_ : observed().walk(); }
  const Scorer& scorer() const { return scorer_; }
  const std::vector<double>& scan_times() const { return scan_times_; }
  ProxyCache& proxy_cache() { return proxy_cache_; }
  const States& states();
  Diffusions& diffusions(const Runner& runner);
  const AnySparseFlow& sparse_flow(const Runner& runner);
  DenseFlow dense_flow(const Setting& setting, Runner& runner);

  // It does not depend on the threads. Throws LimitError if no path fits the memory limit.
  Path path_for(const Setting& setting, const Runner& runner) const;

  // How many trials on the dense path fit the memory together.
  Id most_dense_trials(const Runner& runner) const;

 private:
  double matrix_bytes() const;

  Walk walk_;
  Scorer scorer_;
  std::vector<double> scan_times_;
  std::optional<Path> forced_;
  std::unique_ptr<Model> observed_;
  bool encodes_jumps_ = false;
  std::optional<Walk> by_edge_;
  std::optional<States> states_;
  std::optional<Diffusions> diffusions_;
  std::optional<AnySparseFlow> sparse_flow_;
  std::map<std::pair<Method, double>, DenseFlow> dense_flows_;  // The first ones of a scan.
  ProxyCache proxy_cache_;
};

}  // namespace hyperwalk
