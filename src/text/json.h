// JSON as a flat table of values. Unlike a tree of R objects it keeps every digit of a number and
// the line of every value, and R can check a million records at once.
#pragma once

#include <cstdint>
#include <deque>
#include <functional>
#include <string>
#include <string_view>

#include "support/ids.h"

namespace hyperwalk::text {

using ValueId = Id;
using LineNumber = Id;  // Counts from 1, as editors do.

enum class JsonKind : std::uint8_t { kNull, kBoolean, kInteger, kNumber, kString, kArray, kObject };

// A key or a content that does not apply points to nothing.
struct JsonValue {
  std::string_view key;
  std::string_view content;  // A string without its escapes, or any other scalar as written.
  ValueId parent;
  LineNumber line;
  JsonKind kind;
};

struct Json {
  std::deque<JsonValue> values;       // In the order of the text, into which they point.
  std::deque<std::string> unescaped;  // The strings that are not in the text as they stand.
};

// Follows RFC 8259, and also takes the NaN, Infinity and -Infinity that Python writes. The text is
// under 2 GiB, and its lines end in LF.
Json parse_json(std::string_view text, int max_depth, const std::function<void()>& check_interrupt);

}  // namespace hyperwalk::text
