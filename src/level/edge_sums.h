// For each hyperedge, the communities present in it and their masses, as nodes move. It serves
// categories as well.
#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "hypergraph/mass.h"
#include "support/rows.h"
#include "support/tally.h"

namespace hyperwalk {

// A hyperedge's communities lie side by side, in as many slots as it has members. While there are
// more than `read` of them, they are kept roughly in heap order, so that the heavy ones are near
// the front. Once there are too many to scan, the hyperedge gets a hash table from community to
// slot. One that holds a good part of all nodes gets a cell for every community, and needs no hash.
template <class Mass>
class EdgeSums {
 public:
  using Slot = Holding<Mass>;

  // `scales` is by hyperedge, or empty. They are kept beside what a visit reads anyway.
  EdgeSums(const Rows<Slot>& members, const std::vector<CommunityId>& community_of, Id read,
           const std::vector<double>& scales = {})
      : members_(members),
        read_(read),
        node_count_(community_of.size()),
        heads_(members.size()),
        slots_(members.items.size()) {
    Tally<Mass> masses(count_of(community_of));
    for (EdgeId edge = 0; edge < members.size(); ++edge) {
      Head& head = heads_[edge];
      if (!scales.empty()) head.scale = scales[edge];
      head.first = members.starts[edge];
      for (const Slot& member : members[edge]) {
        masses.add(community_of[member.id], member.mass);
      }
      masses.drain([&](CommunityId id, const Mass& mass) {
        slots(head)[head.live++] = {id, mass};
      });
      if (head.live > read) make_heap(slots(head), head.live);
      if (head.live > kLongestScan) add_table(edge);
    }
  }

  double scale(EdgeId edge) const { return heads_[edge].scale; }

  Span<Slot> operator[](EdgeId edge) const {
    const Head& head = heads_[edge];
    return {slots(head), slots(head) + head.live};
  }

  // The community's position in the hyperedge, or kNone.
  Id find(EdgeId edge, CommunityId community) const {
    const Head& head = heads_[edge];
    if (has_cell_for_each(head)) return tables_[head.table + community];
    if (head.mask != 0) return tables_[cell_of(head, community)];
    for (Id position = 0; position < head.live; ++position) {
      if (slots(head)[position].id == community) return position;
    }
    return kNone;
  }

  void transfer(EdgeId edge, CommunityId from, CommunityId to, const Mass& mass) {
    Head& head = heads_[edge];
    Slot* slot = slots(head);
    Id position = find(edge, from);
    slot[position].mass -= mass;
    if (slot[position].mass.count == 0) {
      exchange(head, position, --head.live);
      if (head.mask != 0) forget(head, from);
    }
    position = find(edge, to);
    if (position == kNone) {
      position = head.live++;
      slot[position] = {to, Mass{}};
      if (head.mask != 0) tables_[cell_of(head, to)] = position;
      if (head.mask == 0 && head.live > kLongestScan) add_table(edge);
    }
    slot[position].mass += mass;
    while (head.live > read_ && position > 0 && lighter(slot[(position - 1) / 2], slot[position])) {
      exchange(head, position, (position - 1) / 2);
      position = (position - 1) / 2;
    }
  }

  // Hints for a hyperedge that will be read soon, and for one that will be read sooner.
  void prefetch_head(EdgeId edge) const { __builtin_prefetch(&heads_[edge]); }
  void prefetch_slots(EdgeId edge) const { __builtin_prefetch(slots(heads_[edge])); }

 private:
  static constexpr Id kLongestScan = 32;
  static constexpr std::size_t kMostCellsPerMember = 16;

  struct Head {
    double scale = 0;
    Offset first = 0;
    Offset table = 0;
    Id live = 0;
    std::uint32_t mask = 0;  // The table's size less one, or 0 if there is no table.
  };

  static bool lighter(const Slot& a, const Slot& b) { return a.mass.weight() < b.mass.weight(); }

  Slot* slots(const Head& head) { return &slots_[head.first]; }
  const Slot* slots(const Head& head) const { return &slots_[head.first]; }

  // Standard libraries differ in how they build a heap, and results must not.
  static void make_heap(Slot* slot, Id count) {
    for (Id start = count / 2 - 1; start >= 0; --start) {
      for (Offset parent = start, child = 2 * parent + 1; child < count; child = 2 * parent + 1) {
        if (child + 1 < count && lighter(slot[child], slot[child + 1])) ++child;
        if (!lighter(slot[parent], slot[child])) break;
        std::swap(slot[parent], slot[child]);
        parent = child;
      }
    }
  }

  void add_table(EdgeId edge) {
    Head& head = heads_[edge];
    const auto member_count = static_cast<std::size_t>(members_[edge].size());
    const bool is_large = member_count * kMostCellsPerMember >= node_count_;
    const std::size_t cells = is_large ? node_count_ : 2 * member_count;
    while (head.mask < cells) head.mask = 2 * head.mask + 1;
    head.table = static_cast<Offset>(tables_.size());
    tables_.resize(tables_.size() + head.mask + 1, kNone);
    for (Id position = 0; position < head.live; ++position) {
      tables_[cell_of(head, slots(head)[position].id)] = position;
    }
  }

  bool has_cell_for_each(const Head& head) const { return head.mask >= node_count_; }

  std::uint32_t home(const Head& head, CommunityId community) const {
    if (has_cell_for_each(head)) return community;
    const std::uint64_t hash = static_cast<std::uint64_t>(community) * 0x9e3779b97f4a7c15U;
    return static_cast<std::uint32_t>(hash >> 32U) & head.mask;
  }

  // The cell that holds the community, or the empty one where it would go.
  Offset cell_of(const Head& head, CommunityId community) const {
    const Id* table = &tables_[head.table];
    std::uint32_t cell = home(head, community);
    while (table[cell] != kNone && slots(head)[table[cell]].id != community) {
      cell = (cell + 1) & head.mask;
    }
    return head.table + cell;
  }

  void exchange(const Head& head, Id a, Id b) {
    Slot* slot = slots(head);
    if (head.mask != 0) {
      std::swap(tables_[cell_of(head, slot[a].id)], tables_[cell_of(head, slot[b].id)]);
    }
    std::swap(slot[a], slot[b]);
  }

  // Deletes from the table, moving back the entries that had probed past the hole.
  void forget(const Head& head, CommunityId community) {
    Id* table = &tables_[head.table];
    if (has_cell_for_each(head)) {
      table[community] = kNone;
      return;
    }
    auto hole = static_cast<std::uint32_t>(cell_of(head, community) - head.table);
    for (std::uint32_t cell = (hole + 1) & head.mask; table[cell] != kNone;
         cell = (cell + 1) & head.mask) {
      const std::uint32_t probed = (cell - home(head, slots(head)[table[cell]].id)) & head.mask;
      if (probed < ((cell - hole) & head.mask)) continue;
      table[hole] = table[cell];
      hole = cell;
    }
    table[hole] = kNone;
  }

  const Rows<Slot>& members_;
  Id read_;
  std::size_t node_count_;  // No community has so high an id.
  std::vector<Head> heads_;
  std::vector<Slot> slots_;
  std::vector<Id> tables_;
};

}  // namespace hyperwalk
