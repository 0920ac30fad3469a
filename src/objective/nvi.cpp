#include "objective/nvi.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "support/tally.h"
#include "support/xlogx.h"

namespace hyperwalk {
namespace {

// With S the sum of size * log(size) over a partition's groups, n times its entropy is
// n log(n) - S.
class Comparison {
 public:
  // Nodes that no partition parts are taken together, as one piece with a size.
  Comparison(const std::vector<Labels>& partitions, const Runner& runner) {
    Labels pieces = partitions[0];
    for (const Labels& partition : partitions) {
      runner.check();
      pieces = intersect(pieces, partition);
    }
    piece_sizes_ = pieces.sizes();
    const NodeId node_count = count_of(pieces.of);
    whole_ = xlogx(node_count);
    for (Id size = 0; size < std::min(node_count, kTabled); ++size) table_.push_back(xlogx(size));
    for (const Labels& partition : partitions) {
      runner.check();
      partitions_.push_back(contract(partition, pieces));
      sums_.push_back(0);
      for (const Id size : partition.sizes()) sums_.back() += term(size);
    }
    label_bound_ = node_count;
  }

  std::vector<double> with_earlier(Id later, const Runner& runner) const {
    const Rows<Id> groups = partitions_[later].groups();
    Tally<Id> cells(label_bound_);
    std::vector<double> distances(later);
    for (Id earlier = 0; earlier < later; ++earlier) {
      runner.check();
      const std::vector<Id>& other = partitions_[earlier].of;
      if (other == partitions_[later].of) continue;
      double joint = 0;
      for (Id group = 0; group < groups.size(); ++group) {
        for (const Id piece : groups[group]) cells.add(other[piece], piece_sizes_[piece]);
        cells.drain([&](Id, Id size) { joint += term(size); });
      }
      const double variation = sums_[later] + sums_[earlier] - 2 * joint;
      if (variation > 0) distances[earlier] = std::min(1.0, variation / (whole_ - joint));
    }
    return distances;
  }

 private:
  static constexpr Id kTabled = 256;

  double term(Id size) const { return size < count_of(table_) ? table_[size] : xlogx(size); }

  std::vector<Labels> partitions_;  // Of the pieces.
  std::vector<NodeId> piece_sizes_;
  Id label_bound_;
  std::vector<double> table_;
  std::vector<double> sums_;
  double whole_;
};

}  // namespace

std::vector<std::vector<double>> pairwise_nvi(const std::vector<Labels>& partitions,
                                              Runner& runner) {
  const Comparison comparison(partitions, runner);
  std::vector<std::vector<double>> rows(partitions.size());
  runner.for_each(count_of(rows),
                  [&](Id row) { rows[row] = comparison.with_earlier(row, runner); });
  return rows;
}

double mean_nvi(const std::vector<Labels>& partitions, Runner& runner) {
  const Comparison comparison(partitions, runner);
  std::vector<double> sums(partitions.size());
  runner.for_each(count_of(sums), [&](Id row) {
    const std::vector<double> distances = comparison.with_earlier(row, runner);
    sums[row] = std::accumulate(distances.begin(), distances.end(), 0.0);
  });
  const double count = count_of(sums);
  return std::accumulate(sums.begin(), sums.end(), 0.0) / (count * (count - 1) / 2);
}

}  // namespace hyperwalk
