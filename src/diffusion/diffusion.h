// A component's chain, and the forms of it that the series use. Each is made on first use, so only
// one thread may ask for them.
#pragma once

#include <algorithm>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "diffusion/least_rate.h"
#include "diffusion/moments.h"

namespace hyperwalk {

// Up to this time a series needs no help to stay accurate relative to a typical stability.
constexpr double kLongestPlainTime = 20;

class Diffusion {
 public:
  Diffusion(const Chain& whole, const Runner& runner)
      : chain(whole), lumped(lump_twins(whole, runner)) {}
  Diffusion(const Diffusion&) = delete;
  Diffusion& operator=(const Diffusion&) = delete;

  // Of T itself, but without teleportation.
  const Moments& plain_moments() {
    if (!plain_) plain_.emplace(lumped, StepOptions{false, true, std::nullopt});
    return *plain_;
  }

  // Without the stationary mode, and with the slowest decay factored out.
  const Moments& deflated_moments(Runner& runner) {
    if (!deflated_) {
      deflated_.emplace(lumped, StepOptions{false, false, find_least_rate(lumped, runner)});
    }
    return *deflated_;
  }

  // At least this many plain moments of each class, by degree and class. They are kept, since
  // partitions at short times have most of their communities in common: single classes.
  const Eigen::MatrixXd& moments_of_classes(Id count, Runner& runner) {
    if (of_classes_.rows() < count) of_classes_ = plain_moments().of_each_class(count, runner);
    return of_classes_;
  }

  const Chain& chain;
  const LumpedChain lumped;

 private:
  std::optional<Moments> plain_;
  std::optional<Moments> deflated_;
  Eigen::MatrixXd of_classes_;
};

// The same for all components of a walk.
class Diffusions {
 public:
  explicit Diffusions(std::vector<Chain> chains)
      : chains_(std::move(chains)), diffusions_(chains_.size()) {}

  const std::vector<Chain>& chains() const { return chains_; }

  Diffusion& of(ComponentId component, const Runner& runner) {
    std::unique_ptr<Diffusion>& diffusion = diffusions_[component];
    if (!diffusion) diffusion = std::make_unique<Diffusion>(chains_[component], runner);
    return *diffusion;
  }

  // The component on which most of the work will be spent.
  Diffusion& of_largest(const Runner& runner) {
    const auto largest = std::max_element(
        chains_.begin(), chains_.end(),
        [](const Chain& a, const Chain& b) { return a.share * a.size() < b.share * b.size(); });
    return of(static_cast<ComponentId>(largest - chains_.begin()), runner);
  }

 private:
  std::vector<Chain> chains_;
  std::vector<std::unique_ptr<Diffusion>> diffusions_;
};

}  // namespace hyperwalk
