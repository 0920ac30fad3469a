// The starts of the matrix-free path: linearised trials at proxy times. Such a trial does not
// depend on the continuous time that asks for it, so the times of a scan share them, and their
// series.
#pragma once

#include <vector>

#include "driver/driver.h"

namespace hyperwalk {

class ProxyStarts {
 public:
  // Searches at those of `count` proxy times that the model does not have yet, on all threads.
  // Advances the runner by their number.
  ProxyStarts(Model& model, const Request& request, Id count, Runner& runner);

  const Labels& communities(Id start) const { return cache_.searched.at(proxies_[start]); }

  // A start with its exact score, once as many of its communities are pooled as makes that cheap.
  Outcome scored(Id start, Runner& runner) const;

  // Pools the communities to leave about `count`, if that loses little. It does only under
  // stability at long times, where small communities have lost their walkers anyway.
  Labels pooled(const Labels& communities, double count) const;

 private:
  Model& model_;
  const Request& request_;
  std::vector<ProxyTime> proxies_;
  ProxyCache& cache_;
};

}  // namespace hyperwalk
