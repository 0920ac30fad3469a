#include "driver/model.h"

#include <algorithm>
#include <cmath>
#include <string>

#include "support/errors.h"

namespace hyperwalk {
namespace {

// Up to this size a dense matrix is about as fast as none, and its moves are exact.
constexpr double kLargestDenseMatrix = 8e6;  // In bytes.
// At longer times, chance by layer so outweighs what is left of the flow that batches cannot
// follow.
constexpr double kLongestFreeTimeOnLayers = 10;
// In matrices: what a dense flow and its first trial hold at once. Each further trial takes half.
constexpr double kMatricesOfSearch = 8;
constexpr double kMostKeptBytes = 128e6;
constexpr double kMatrixFreeBytesPerNode = 1024;

}  // namespace

Model::Model(Walks walks, const std::vector<double>& scan_times, std::optional<Path> forced)
    : Model(std::move(walks.whole)) {
  scan_times_ = scan_times;
  forced_ = forced;
  if (walks.observed)
    observed_ = std::make_unique<Model>(Walks{std::move(*walks.observed)}, scan_times, forced);
  encodes_jumps_ = walks.encodes_jumps;
  by_edge_ = std::move(walks.by_edge);
}

const States& Model::states() {
  if (!states_) states_.emplace(walk_);
  return *states_;
}

Diffusions& Model::diffusions(const Runner& runner) {
  if (!diffusions_) diffusions_.emplace(split_into_chains(walk_, runner));
  return *diffusions_;
}

const AnySparseFlow& Model::sparse_flow(const Runner& runner) {
  if (sparse_flow_) return *sparse_flow_;
  if (walk_.reversible) return sparse_flow_.emplace(SparseFlow<Headcount>(walk_, runner));
  return sparse_flow_.emplace(SparseFlow<Weighted>(walk_, runner));
}

// A scan comes to each time three times, so it keeps the flows for which there is room.
DenseFlow Model::dense_flow(const Setting& setting, Runner& runner) {
  const std::pair key(setting.method, setting.time);
  if (const auto kept = dense_flows_.find(key); kept != dense_flows_.end()) return kept->second;
  const FlowMeasure measure(setting.method == Method::kMarkovStability && !walk_.has_layers());
  DenseFlow flow(walk_, diffusions(runner).chains(), measure, setting.time, runner);
  const double room =
      std::min(kMostKeptBytes, runner.max_memory() - kMatricesOfSearch * matrix_bytes());
  if (!scan_times_.empty() && (count_of(dense_flows_) + 1) * matrix_bytes() <= room)
    dense_flows_.emplace(key, flow);
  return flow;
}

double Model::matrix_bytes() const {
  double pairs = 0;
  for (const double size : walk_.components.sizes()) pairs += size * size;
  return sizeof(double) * pairs;
}

Path Model::path_for(const Setting& setting, const Runner& runner) const {
  if (setting.dynamics == Dynamics::kLinearised) return Path::kIncidence;
  const double dense_bytes = kMatricesOfSearch * matrix_bytes();
  const double free_bytes = kMatrixFreeBytesPerNode * walk_.node_count;
  const bool needs_exact_moves = walk_.has_layers() && setting.time > kLongestFreeTimeOnLayers;
  const bool is_dense = (matrix_bytes() <= kLargestDenseMatrix || needs_exact_moves) &&
                        dense_bytes <= std::max(free_bytes, runner.max_memory());
  const Path path = forced_.value_or(is_dense ? Path::kDense : Path::kMatrixFree);
  const double bytes = path == Path::kDense ? dense_bytes : free_bytes;
  if (bytes <= runner.max_memory()) return path;
  throw LimitError(with_remedy("A continuous search needs " +
                                   std::to_string(std::llround(std::ceil(bytes / 1e6))) +
                                   " MB, which is more than the limit.",
                               "memory_or_linearised"));
}

Id Model::most_dense_trials(const Runner& runner) const {
  const double spare =
      runner.max_memory() / matrix_bytes() - kMatricesOfSearch - count_of(dense_flows_);
  return 1 +
         static_cast<Id>(std::clamp<double>(spare / (kMatricesOfSearch / 2), 0, walk_.node_count));
}

}  // namespace hyperwalk
