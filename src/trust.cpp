// R's view of the shuffle and the consensus.
#include <climits>
#include <cstdint>

#include "r/convert.h"
#include "r/host.h"
#include "trust/consensus.h"
#include "trust/shuffle.h"

namespace hw = hyperwalk;

namespace {

hw::Random random_from_seed(int seed) { return hw::Random(static_cast<std::uint64_t>(seed)); }

// From the list that R's seating_of() makes.
hw::Seating seating_from_r(const Rcpp::List& list) {
  const hw::SeatId count = Rf_length(list["node"]);
  const auto by_seat = [&](const char* name, hw::Id bound) {
    return hw::labels_from_r(list[name], count, bound, false);
  };
  const hw::Labels nodes = by_seat("node", Rcpp::as<int>(list["node_count"]));
  const hw::Labels edges = by_seat("edge", count);
  const hw::Labels pools = by_seat("pool", count);
  const hw::Labels weights = by_seat("weight", count);
  hw::Seating seating{nodes.count, pools.count, {}, hw::labels_from_r(list["shape"], edges.count)};
  seating.seats.reserve(count);
  for (hw::SeatId seat = 0; seat < count; ++seat) {
    seating.seats.push_back({nodes.of[seat], edges.of[seat], pools.of[seat], weights.of[seat]});
  }
  return seating;
}

}  // namespace

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_shuffle(const Rcpp::List& seating, int seed, const Rcpp::List& host) {
  const hw::Seating core = seating_from_r(seating);
  hw::Shuffled shuffled;
  hw::run_hosted(host, [&](hw::Runner& runner) {
    shuffled = hw::shuffle_seats(core, random_from_seed(seed), runner);
  });
  return Rcpp::List::create(Rcpp::Named("node") = hw::ids_to_r(shuffled.nodes),
                            Rcpp::Named("has_swapped") = shuffled.has_swapped);
}

// Two seeds that depend on nothing but these numbers: to draw a replicate, and to search it.
// [[Rcpp::export(rng = false)]]
std::vector<int> cpp_replicate_seeds(int seed, int replicate) {
  hw::Random random = random_from_seed(seed).keyed(replicate);
  return {random.below(INT_MAX), random.below(INT_MAX)};
}

// [[Rcpp::export(rng = false)]]
Rcpp::IntegerVector cpp_consensus(const Rcpp::List& memberships, int seed, const Rcpp::List& host) {
  hw::require_intact(memberships.size() > 0 && Rf_length(memberships[0]) > 0);
  const std::vector<hw::Labels> partitions =
      hw::partitions_from_r(memberships, Rf_length(memberships[0]));
  hw::Labels consensus;
  hw::run_hosted(host, [&](hw::Runner& runner) {
    consensus = hw::find_consensus(partitions, random_from_seed(seed), runner);
  });
  return hw::ids_to_r(consensus.of);
}
