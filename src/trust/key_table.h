// A key for each id, which can tell in constant time whether any id has a given key.
#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "support/ids.h"

namespace hyperwalk {

using Key = std::uint64_t;

inline Key key_of(Id first, Id second) {
  return static_cast<Key>(first) << 32U | static_cast<Key>(second);
}

// A hash table with one entry for each id, so that changing a key allocates nothing.
class KeyTable {
 public:
  explicit KeyTable(const std::vector<Key>& keys) : entries_(keys.size()) {
    while ((std::size_t{1} << bits_) < 4 * entries_.size()) ++bits_;
    first_.assign(std::size_t{1} << bits_, kNone);
    for (Id id = 0; id < count_of(keys); ++id) link(id, keys[id]);
  }

  Key operator[](Id id) const { return entries_[id].key; }

  bool has(Key key) const {
    for (Id id = first_[bucket(key)]; id != kNone; id = entries_[id].next) {
      if (entries_[id].key == key) return true;
    }
    return false;
  }

  void set(Id id, Key key) {
    Id* pointer = &first_[bucket(entries_[id].key)];
    while (*pointer != id) pointer = &entries_[*pointer].next;
    *pointer = entries_[id].next;
    link(id, key);
  }

 private:
  struct Entry {
    Key key;
    Id next;  // In the same bucket.
  };

  std::size_t bucket(Key key) const {
    return static_cast<std::size_t>(key * 0x9e3779b97f4a7c15U >> (64U - bits_));
  }

  void link(Id id, Key key) { entries_[id] = {key, std::exchange(first_[bucket(key)], id)}; }

  std::vector<Entry> entries_;  // By id.
  std::vector<Id> first_;       // By bucket.
  unsigned bits_ = 1;
};

}  // namespace hyperwalk
