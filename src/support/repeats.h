// Rows that are equal, item by item.
#pragma once

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <vector>

#include "support/labels.h"
#include "support/random.h"

namespace hyperwalk {

// Numbers the rows so that those whose items have the same `id` and `value` share a number.
template <class Item>
Labels find_repeats(const Rows<Item>& rows, double Item::*value) {
  const auto is_same = [&](const Item& a, const Item& b) {
    return a.id == b.id && a.*value == b.*value;
  };
  // A hash table of the first row of each kind, at most half full.
  std::vector<Id> firsts(2 * static_cast<std::size_t>(rows.size()), kNone);
  Labels repeats;
  for (Id row = 0; row < rows.size(); ++row) {
    const Span<Item> own = rows[row];
    std::uint64_t hash = 0;
    for (const Item& item : own) {
      std::uint64_t bits = 0;
      std::memcpy(&bits, &(item.*value), sizeof bits);
      hash += Random(bits + item.id).next();
    }
    const auto is_taken_by_other = [&](Id first) {
      return first != kNone &&
             !std::equal(own.begin(), own.end(), rows[first].begin(), rows[first].end(), is_same);
    };
    while (is_taken_by_other(firsts[hash % firsts.size()])) ++hash;
    Id& first = firsts[hash % firsts.size()];
    if (first == kNone) first = row;
    repeats.of.push_back(first == row ? repeats.count++ : repeats.of[first]);
  }
  return repeats;
}

}  // namespace hyperwalk
