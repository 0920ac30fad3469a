// Shares the blocks of a job between the threads, and lends each thread its memory.
#pragma once

#include <memory>
#include <mutex>
#include <utility>
#include <vector>

#include "diffusion/stepper.h"

namespace hyperwalk {

// A workspace is made when a thread first needs one, and serves all later blocks.
template <class Workspace>
class Workspaces {
 public:
  // Calls `work(block, workspace)` for each block. The threads take a block each, unless the blocks
  // are too few or too large for that. Then they share each step.
  template <class Work>
  void for_each_block(Id count, const LumpedChain& chain, Runner& runner, Work work) {
    const auto run = [&](Id block) {
      std::unique_ptr<Workspace> workspace = borrow();
      work(block, *workspace);
      const std::lock_guard<std::mutex> lock(mutex_);
      idle_.push_back(std::move(workspace));
    };
    const double bytes_each = kRowBytes * (4.0 * chain.size() + chain.terms.size());
    const bool too_large = runner.threads() * bytes_each > runner.max_memory() / 2;
    const bool too_few = count < 3 * runner.threads() && count % runner.threads() != 0 &&
                         is_worth_sharing(chain.terms.item_count());
    if (count > 1 && !too_large && !too_few) return runner.for_each(count, run);
    for (Id block = 0; block < count; ++block) run(block);
  }

 private:
  std::unique_ptr<Workspace> borrow() {
    const std::lock_guard<std::mutex> lock(mutex_);
    if (idle_.empty()) return std::make_unique<Workspace>();
    std::unique_ptr<Workspace> workspace = std::move(idle_.back());
    idle_.pop_back();
    return workspace;
  }

  std::mutex mutex_;
  std::vector<std::unique_ptr<Workspace>> idle_;
};

}  // namespace hyperwalk
