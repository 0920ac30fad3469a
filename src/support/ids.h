// The kinds of number that index the core's arrays. All count from 0.
#pragma once

#include <cstddef>
#include <cstdint>
#include <numeric>
#include <vector>

namespace hyperwalk {

using Id = std::int32_t;
using NodeId = Id;
using StateId = Id;
using EdgeId = Id;
using CommunityId = Id;
using ComponentId = Id;
using Offset = std::ptrdiff_t;  // A position among memberships or links.

constexpr Id kNone = -1;

template <class Container>
Id count_of(const Container& items) {
  return static_cast<Id>(items.size());
}

// 0, 1, ..., count - 1.
inline std::vector<Id> all_ids(Id count) {
  std::vector<Id> ids(count);
  std::iota(ids.begin(), ids.end(), 0);
  return ids;
}

}  // namespace hyperwalk
