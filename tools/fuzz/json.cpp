// Fuzzes the parser of JSON. It may refuse its input, but only with one of the package's errors. R
// indexes its table unchecked, so the table must be a tree, and its strings ones that R can hold.
#include "text/json.h"

#include <cstdio>
#include <cstdlib>

#include "support/errors.h"

namespace hyperwalk::text {
namespace {

void expect(bool holds, const char* property) {
  if (holds) return;
  std::fprintf(stderr, "Expected that %s.\n", property);
  std::abort();
}

bool is_absent(std::string_view text) { return text.data() == nullptr; }
bool has_zero(std::string_view text) { return text.find('\0') != std::string_view::npos; }

void check_tree(const Json& json) {
  expect(!json.values.empty() && json.values[0].parent == kNone, "the first value is the root");
  for (ValueId id = 0; id < count_of(json.values); ++id) {
    const JsonValue& value = json.values[id];
    expect(is_absent(value.content) == (value.kind >= JsonKind::kArray),
           "just the scalars have content");
    expect(!has_zero(value.key) && !has_zero(value.content), "no string has a zero byte");
    if (id == 0) continue;
    expect(value.parent >= 0 && value.parent < id, "a parent comes before its children");
    expect(value.line >= json.values[id - 1].line, "lines never go back");
    const JsonKind parent = json.values[value.parent].kind;
    expect(parent >= JsonKind::kArray, "a parent is a container");
    expect(is_absent(value.key) == (parent == JsonKind::kArray),
           "just the values in objects have keys");
  }
}

void fuzz(std::string_view input) {
  constexpr int kMaxDepth = 200;
  try {
    check_tree(parse_json(input, kMaxDepth, [] {}));
  } catch (const InputError&) {
  } catch (const LimitError&) {
  }
}

}  // namespace
}  // namespace hyperwalk::text

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  hyperwalk::text::fuzz({reinterpret_cast<const char*>(data), size});
  return 0;
}
