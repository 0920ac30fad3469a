// Failures that reach the user. R turns each into the condition of the same meaning.
#pragma once

#include <stdexcept>
#include <string>

namespace hyperwalk {

// The core says what went wrong. What to do about it is a matter of the host's functions and
// options, so a failure only names its `remedy`, on a line of its own, for the host to put in
// words.
inline std::string with_remedy(const std::string& cause, const char* remedy) {
  return cause + "\nremedy:" + remedy;
}

struct InputError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

struct LimitError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

}  // namespace hyperwalk
