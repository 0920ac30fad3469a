// Two ways to tell, in constant time, whether a node has a seat in a hyperedge.
#pragma once

#include <cstddef>
#include <vector>

#include "trust/key_table.h"
#include "trust/shuffle.h"

namespace hyperwalk {

// A bit for every node and hyperedge. It is the faster, where it is small enough.
class SeatGrid {
 public:
  static bool suits(const Seating& seating) {
    constexpr std::size_t kMostBitsPerSeat = 256;
    return cell_count(seating) <= kMostBitsPerSeat * seating.seats.size();
  }

  explicit SeatGrid(const Seating& seating)
      : edge_count_(seating.edge_count()), taken_(cell_count(seating)) {
    for (const Seat& seat : seating.seats) taken_[cell(seat.node, seat.edge)] = true;
  }

  bool is_member(NodeId node, EdgeId edge) const { return taken_[cell(node, edge)]; }

  void reseat(SeatId /*id*/, const Seat& seat, NodeId newcomer) {
    taken_[cell(seat.node, seat.edge)] = false;
    taken_[cell(newcomer, seat.edge)] = true;
  }

 private:
  static std::size_t cell_count(const Seating& seating) {
    return static_cast<std::size_t>(seating.node_count) * seating.edge_count();
  }

  std::size_t cell(NodeId node, EdgeId edge) const { return node * edge_count_ + edge; }

  std::size_t edge_count_;
  std::vector<bool> taken_;
};

// A key for each seat, for hypergraphs of any size.
class SeatTable {
 public:
  explicit SeatTable(const Seating& seating) : keys_(keys_of(seating)) {}

  bool is_member(NodeId node, EdgeId edge) const { return keys_.has(key_of(node, edge)); }

  void reseat(SeatId id, const Seat& seat, NodeId newcomer) {
    keys_.set(id, key_of(newcomer, seat.edge));
  }

 private:
  static std::vector<Key> keys_of(const Seating& seating) {
    std::vector<Key> keys;
    keys.reserve(seating.seats.size());
    for (const Seat& seat : seating.seats) keys.push_back(key_of(seat.node, seat.edge));
    return keys;
  }

  KeyTable keys_;
};

}  // namespace hyperwalk
