#include "trust/shuffle.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "support/rows.h"
#include "trust/seat_index.h"

namespace hyperwalk {
namespace {

Rows<SeatId> seats_by(const Seating& seating, Id Seat::*key, Id key_count) {
  return collect_rows<SeatId>(key_count, [&](auto put) {
    for (SeatId seat = 0; seat < count_of(seating.seats); ++seat) {
      put(seating.seats[seat].*key, seat);
    }
  });
}

// A hyperedge's fingerprint is the sum of these over its seats, so repeats have the same one.
Key fingerprint(const Seat& seat, NodeId node) { return Random(key_of(node, seat.weight)).next(); }

Key change_of_fingerprint(const Seat& seat, NodeId newcomer) {
  return fingerprint(seat, newcomer) - fingerprint(seat, seat.node);
}

KeyTable fingerprints_of(const Seating& seating) {
  std::vector<Key> sums(seating.edge_count());
  for (const Seat& seat : seating.seats) sums[seat.edge] += fingerprint(seat, seat.node);
  return KeyTable(sums);
}

// Random transpositions mix n items in about n log(n) / 2 steps, and each n more divide what is
// left of the start by e^2. Small cases are cheap, and get a wide margin.
double swaps_to_mix(SeatId seat_count) { return seat_count * (std::log(seat_count) / 2 + 3) + 200; }

class Shuffler {
 public:
  Shuffler(const Seating& seating, Random random, Runner& runner)
      : seating_(seating),
        seats_(seating.seats),
        by_pool_(seats_by(seating, &Seat::pool, seating.pool_count)),
        by_edge_(seats_by(seating, &Seat::edge, seating.edge_count())),
        fingerprints_(fingerprints_of(seating)),
        random_(random),
        runner_(runner) {}

  // A swap is proposed as often as its reverse, so all arrangements become equally likely, provided
  // that refused swaps count as steps. Stopping after a number of successes would favour
  // arrangements that allow many. So the first rounds measure how often swaps succeed, and that
  // fixes the rounds to come. Returns whether any did.
  template <class Index>
  bool swap_members(Index index) {
    constexpr Id kFirstRounds = 30;
    constexpr double kLeastSuccessRate = 0.005;
    const double first_swaps = run_rounds(index, kFirstRounds);
    if (first_swaps == 0) return false;
    const double per_round = std::max(first_swaps / kFirstRounds, kLeastSuccessRate * round_size());
    const double lacking = swaps_to_mix(count_of(seats_)) - first_swaps;
    if (lacking > 0) run_rounds(index, static_cast<Id>(std::ceil(lacking / per_round)));
    return true;
  }

  void deal_within_edges() {
    for (SeatId first = 0, seat = 0; seat < count_of(seats_); ++seat) {
      Seat& own = seats_[seat];
      if (own.edge != seats_[first].edge || own.pool != seats_[first].pool) first = seat;
      Seat& other = seats_[first + random_.below(seat - first + 1)];
      const Key dealt = fingerprints_[own.edge] + change_of_fingerprint(own, other.node) +
                        change_of_fingerprint(other, own.node);
      if (dealt != fingerprints_[own.edge] && fingerprints_.has(dealt)) continue;
      fingerprints_.set(own.edge, dealt);
      std::swap(own.node, other.node);
    }
  }

  void deal_between_edges() {
    const Rows<EdgeId> by_shape = seating_.shapes.groups();
    for (Id shape = 0; shape < by_shape.size(); ++shape) {
      const Span<EdgeId> edges = by_shape[shape];
      for (Id k = 1; k < edges.size(); ++k) exchange_members(edges[k], edges[random_.below(k + 1)]);
    }
  }

  std::vector<NodeId> nodes() const {
    std::vector<NodeId> nodes;
    nodes.reserve(seats_.size());
    for (const Seat& seat : seats_) nodes.push_back(seat.node);
    return nodes;
  }

 private:
  // A try for each seat, and on a few seats enough that no possible swap is missed.
  SeatId round_size() const {
    constexpr SeatId kLeastTries = 100;
    return std::max(count_of(seats_), kLeastTries);
  }

  // Returns the number of swaps that succeeded.
  template <class Index>
  double run_rounds(Index& index, Id rounds) {
    double swaps = 0;
    runner_.begin_stage("Shuffling", rounds);
    for (Id round = 0; round < rounds; ++round) {
      for (SeatId step = 0; step < round_size(); ++step) {
        runner_.check();
        const SeatId seat = random_.below(count_of(seats_));
        const Span<SeatId> peers = by_pool_[seats_[seat].pool];
        if (try_swap(index, seat, peers[random_.below(peers.size())])) ++swaps;
      }
      runner_.advance();
    }
    return swaps;
  }

  template <class Index>
  bool try_swap(Index& index, SeatId first, SeatId second) {
    Seat& a = seats_[first];
    Seat& b = seats_[second];
    if (index.is_member(a.node, b.edge) || index.is_member(b.node, a.edge)) return false;
    if (!try_change(a.edge, change_of_fingerprint(a, b.node), b.edge,
                    change_of_fingerprint(b, a.node))) {
      return false;
    }
    index.reseat(first, a, b.node);
    index.reseat(second, b, a.node);
    std::swap(a.node, b.node);
    return true;
  }

  void exchange_members(EdgeId a, EdgeId b) {
    const auto each_pair = [&](auto visit) {
      for (Id k = 0; k < by_edge_[a].size(); ++k)
        visit(seats_[by_edge_[a][k]], seats_[by_edge_[b][k]]);
    };
    Key change_in_a = 0;
    Key change_in_b = 0;
    each_pair([&](const Seat& in_a, const Seat& in_b) {
      change_in_a += change_of_fingerprint(in_a, in_b.node);
      change_in_b += change_of_fingerprint(in_b, in_a.node);
    });
    if (try_change(a, change_in_a, b, change_in_b))
      each_pair([](Seat& in_a, Seat& in_b) { std::swap(in_a.node, in_b.node); });
  }

  // Changes the fingerprints of two hyperedges, unless that would make a repeat.
  bool try_change(EdgeId a, Key change_in_a, EdgeId b, Key change_in_b) {
    const Key new_a = fingerprints_[a] + change_in_a;
    const Key new_b = fingerprints_[b] + change_in_b;
    const auto is_of_another = [&](Key key) {
      return key != fingerprints_[a] && key != fingerprints_[b] && fingerprints_.has(key);
    };
    if (new_a == new_b || is_of_another(new_a) || is_of_another(new_b)) return false;
    fingerprints_.set(a, new_a);
    fingerprints_.set(b, new_b);
    return true;
  }

  const Seating& seating_;
  std::vector<Seat> seats_;
  Rows<SeatId> by_pool_;
  Rows<SeatId> by_edge_;
  KeyTable fingerprints_;  // By hyperedge.
  Random random_;
  Runner& runner_;
};

}  // namespace

Shuffled shuffle_seats(const Seating& seating, Random random, Runner& runner) {
  if (seating.seats.empty()) return {};
  Shuffler shuffler(seating, random, runner);
  const bool has_swapped = SeatGrid::suits(seating) ? shuffler.swap_members(SeatGrid(seating))
                                                    : shuffler.swap_members(SeatTable(seating));
  shuffler.deal_within_edges();
  shuffler.deal_between_edges();
  return {shuffler.nodes(), has_swapped};
}

}  // namespace hyperwalk
