// A linearised search at the right time is nearly as good as a continuous one, and far cheaper.
// Linearised exits grow without bound and continuous ones level off, so the *proxy* for time t is
// t / (1 + damping * t). Which damping is best depends on the hypergraph, so trials differ in it.
#pragma once

#include <algorithm>
#include <cmath>
#include <tuple>
#include <vector>

#include "continuous/settings.h"

namespace hyperwalk {

// Proxy times lie on a fixed grid, so that nearby times of a scan share most of their searches.
struct ProxyTime {
  Id step;
  Id repeat;  // Tells apart the searches at one step.

  double time() const { return std::pow(10, step / kStepsPerDecade); }

  friend bool operator<(ProxyTime a, ProxyTime b) {
    return std::tie(a.step, a.repeat) < std::tie(b.step, b.repeat);
  }
  friend bool operator==(ProxyTime a, ProxyTime b) { return !(a < b) && !(b < a); }
};

// 0, 1, -1, 2, -2, ...
inline Id zigzag(Id count) { return count % 2 == 1 ? (count + 1) / 2 : -count / 2; }

// One for each trial. Trials that want the same step spread over its neighbours.
inline std::vector<ProxyTime> proxy_times(double time, Id trial_count) {
  std::vector<ProxyTime> proxies;
  for (Id trial = 0; trial < trial_count; ++trial) {
    const double damping = kMiddleDamping * std::pow(std::sqrt(2), zigzag(trial % kDampingCount));
    const double step = kStepsPerDecade * std::log10(time / (1 + damping * time));
    const ProxyTime wanted{static_cast<Id>(std::lround(step)), trial / kDampingCount};
    ProxyTime proxy = wanted;
    const auto same_repeat = proxies.end() - trial % kDampingCount;
    for (Id tried = 1; std::count(same_repeat, proxies.end(), proxy) > 0; ++tried)
      proxy.step = wanted.step + zigzag(tried);
    proxies.push_back(proxy);
  }
  return proxies;
}

}  // namespace hyperwalk
