// Rows of differing length in one flat array.
#pragma once

#include <numeric>
#include <vector>

#include "support/ids.h"

namespace hyperwalk {

template <class Item>
class Span {
 public:
  Span(const Item* first, const Item* last) : first_(first), last_(last) {}
  const Item* begin() const { return first_; }
  const Item* end() const { return last_; }
  Id size() const { return static_cast<Id>(last_ - first_); }
  bool empty() const { return first_ == last_; }
  const Item& operator[](Id position) const { return first_[position]; }

 private:
  const Item* first_;
  const Item* last_;
};

template <class Item>
struct Rows {
  std::vector<Offset> starts{0};
  std::vector<Item> items;

  Id size() const { return count_of(starts) - 1; }
  Offset item_count() const { return static_cast<Offset>(items.size()); }
  Span<Item> operator[](Id row) const {
    return {items.data() + starts[row], items.data() + starts[row + 1]};
  }
  // Makes a row of the items pushed since the last one.
  void end_row() { starts.push_back(item_count()); }
};

// Sorts items into rows, keeping their order. `produce(put)` calls `put(row, item)` for each item,
// and is run twice: to count, then to place.
template <class Item, class Produce>
Rows<Item> collect_rows(Id row_count, Produce produce) {
  Rows<Item> rows;
  rows.starts.assign(static_cast<std::size_t>(row_count) + 1, 0);
  produce([&](Id row, const Item&) { ++rows.starts[row + 1]; });
  std::partial_sum(rows.starts.begin(), rows.starts.end(), rows.starts.begin());
  rows.items.resize(rows.starts.back());
  std::vector<Offset> next(rows.starts);
  produce([&](Id row, const Item& item) { rows.items[next[row]++] = item; });
  return rows;
}

// Swaps rows and columns. An item's `id` is its column.
template <class Item>
Rows<Item> transpose(const Rows<Item>& rows, Id column_count) {
  return collect_rows<Item>(column_count, [&](auto put) {
    for (Id row = 0; row < rows.size(); ++row) {
      for (Item item : rows[row]) {
        const Id column = item.id;
        item.id = row;
        put(column, item);
      }
    }
  });
}

// For each label, the positions that have it.
inline Rows<Id> group_by(const std::vector<Id>& labels, Id label_count) {
  return collect_rows<Id>(label_count, [&](auto put) {
    for (Id position = 0; position < count_of(labels); ++position) put(labels[position], position);
  });
}

}  // namespace hyperwalk
