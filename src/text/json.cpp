#include "text/json.h"

#include <charconv>
#include <utility>

#include "support/errors.h"

namespace hyperwalk::text {
namespace {

void append_utf8(std::string& text, std::uint32_t code) {
  const int following = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  constexpr std::uint32_t kLeads[] = {0x00, 0xC0, 0xE0, 0xF0};
  text.push_back(static_cast<char>(kLeads[following] | code >> 6 * following));
  for (int k = following - 1; k >= 0; --k) {
    text.push_back(static_cast<char>(0x80 | (code >> 6 * k & 0x3F)));
  }
}

class Parser {
 public:
  Parser(std::string_view text, int max_depth, const std::function<void()>& check_interrupt)
      : text_(text), max_depth_(max_depth), check_interrupt_(check_interrupt) {}

  Json parse() && {
    read_value(kNone, {}, 0);
    skip_space();
    if (position_ < text_.size()) fail("the end of the file");
    return std::move(json_);
  }

 private:
  void read_value(ValueId parent, std::string_view key, int depth) {
    const ValueId value = count_of(json_.values);
    if (value % kValuesPerInterrupt == 0) check_interrupt_();
    skip_space();
    const std::size_t start = position_;
    if (take("{") || take("[")) {
      const JsonKind kind = since(start) == "{" ? JsonKind::kObject : JsonKind::kArray;
      json_.values.push_back({key, {}, parent, line_, kind});
      read_children(value, depth + 1);
    } else if (take("\"")) {
      json_.values.push_back({key, read_string(), parent, line_, JsonKind::kString});
    } else {
      const JsonKind kind = read_literal();
      json_.values.push_back({key, since(start), parent, line_, kind});
    }
  }

  void read_children(ValueId parent, int depth) {
    if (depth > max_depth_) {
      throw LimitError("Line " + std::to_string(line_) + " nests JSON " + std::to_string(depth) +
                       " levels deep, and the limit is " + std::to_string(max_depth_) +
                       ".\nFlatten the attributes or the metadata.");
    }
    const bool is_object = json_.values[parent].kind == JsonKind::kObject;
    const std::string_view closing = is_object ? "}" : "]";
    if (take_token(closing)) return;
    do {
      read_value(parent, is_object ? read_key() : std::string_view(), depth);
    } while (take_token(","));
    if (!take_token(closing)) fail("a comma or " + std::string(closing));
  }

  std::string_view read_key() {
    if (!take_token("\"")) fail("a key in double quotes");
    const std::string_view key = read_string();
    if (!take_token(":")) fail("a colon");
    return key;
  }

  JsonKind read_literal() {
    if (take("null")) return JsonKind::kNull;
    if (take("true") || take("false")) return JsonKind::kBoolean;
    if (take("NaN") || take("Infinity") || take("-Infinity")) return JsonKind::kNumber;
    take("-");
    if (!take("0")) read_digits("a value");
    const std::size_t end_of_integer = position_;
    if (take(".")) read_digits("a digit");
    if (take("e") || take("E")) {
      if (!take("+")) take("-");
      read_digits("a digit");
    }
    return position_ == end_of_integer ? JsonKind::kInteger : JsonKind::kNumber;
  }

  void read_digits(const char* expected) {
    if (take_while([](char byte) { return byte >= '0' && byte <= '9'; }).empty()) fail(expected);
  }

  // Starts after the opening quote.
  std::string_view read_string() {
    const auto is_plain = [](char byte) {
      return byte != '"' && byte != '\\' && static_cast<unsigned char>(byte) >= ' ';
    };
    const std::string_view start = take_while(is_plain);
    if (take("\"")) return start;
    std::string& content = json_.unescaped.emplace_back(start);
    while (take("\\")) {
      read_escape(content);
      content += take_while(is_plain);
    }
    if (!take("\"")) fail("a closing quote");
    return content;
  }

  void read_escape(std::string& content) {
    if (take("u")) {
      append_utf8(content, read_code_point());
      return;
    }
    constexpr std::string_view kLetters = "\"\\/bfnrt";
    constexpr std::string_view kMeanings = "\"\\/\b\f\n\r\t";
    const std::size_t escape = kLetters.find(peek());
    if (escape == std::string_view::npos) fail("an escape after the backslash");
    content.push_back(kMeanings[escape]);
    ++position_;
  }

  // A character past U+FFFF is written as two surrogates. R's strings cannot hold U+0000.
  std::uint32_t read_code_point() {
    const auto is_high = [](std::uint32_t unit) { return unit >= 0xD800 && unit < 0xDC00; };
    const auto is_low = [](std::uint32_t unit) { return unit >= 0xDC00 && unit < 0xE000; };
    const std::uint32_t first = read_code_unit();
    if (first == 0 || is_low(first)) fail("an escape of a character that text can hold");
    if (!is_high(first)) return first;
    const std::uint32_t second = take("\\u") ? read_code_unit() : 0;
    if (!is_low(second)) fail("the second half of a surrogate pair");
    return 0x10000 + ((first - 0xD800) << 10) + (second - 0xDC00);
  }

  std::uint32_t read_code_unit() {
    const std::string_view digits = text_.substr(position_, 4);
    const char* const end = digits.data() + digits.size();
    std::uint32_t unit = 0;
    if (digits.size() < 4 || std::from_chars(digits.data(), end, unit, 16).ptr != end) {
      fail("four hexadecimal digits");
    }
    position_ += 4;
    return unit;
  }

  void skip_space() {
    for (; peek() == ' ' || peek() == '\t' || peek() == '\n'; ++position_) {
      if (peek() == '\n') ++line_;
    }
  }

  char peek() const { return position_ < text_.size() ? text_[position_] : '\0'; }
  std::string_view since(std::size_t start) const { return text_.substr(start, position_ - start); }

  template <class Test>
  std::string_view take_while(Test test) {
    const std::size_t start = position_;
    while (test(peek())) ++position_;
    return since(start);
  }

  bool take(std::string_view word) {
    const bool found = peek() == word.front() && text_.substr(position_, word.size()) == word;
    if (found) position_ += word.size();
    return found;
  }

  bool take_token(std::string_view word) {
    skip_space();
    return take(word);
  }

  [[noreturn]] void fail(const std::string& expected) const {
    const std::string_view before = since(0);
    const std::size_t line_start = before.rfind('\n') + 1;  // 0 on the first line.
    throw InputError("The file is not valid JSON: line " + std::to_string(line_) + " needs " +
                     expected + " at byte " + std::to_string(before.size() - line_start + 1) +
                     ".\n" + advice());
  }

  const char* advice() const {
    if (position_ == text_.size()) return "The file ends there, so it may be cut off.";
    if (peek() == '/' || peek() == '#') return "JSON has no comments.";
    if (peek() == ']' || peek() == '}') return "Look for a stray comma or bracket.";
    return "Correct the file there, or export it again.";
  }

  static constexpr ValueId kValuesPerInterrupt = 1 << 18;
  std::string_view text_;
  int max_depth_;
  const std::function<void()>& check_interrupt_;
  std::size_t position_ = 0;
  LineNumber line_ = 1;
  Json json_;
};

}  // namespace

Json parse_json(std::string_view text, int max_depth,
                const std::function<void()>& check_interrupt) {
  return Parser(text, max_depth, check_interrupt).parse();
}

}  // namespace hyperwalk::text
