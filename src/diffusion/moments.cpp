#include "diffusion/moments.h"

#include <utility>

#include "diffusion/workspaces.h"

namespace hyperwalk {
namespace {

using Row = Lanes<double>;

// Scattering an entry costs about three times as much as gathering one.
bool is_cheaper_to_scatter(const SparseBlock& source, const Rows<Entry<double>>& matrix) {
  if (source.is_full()) return false;
  Offset entries = 0;
  for (const Id row : source.support()) entries += matrix[row].size();
  return 3 * entries < matrix.item_count();
}

void scatter(const Kernel<double>& kernel, const Rows<Entry<double>>& matrix,
             const SparseBlock& source, double factor, SparseBlock& target) {
  for (const Id row : source.support()) {
    for (const Entry<double>& entry : matrix[row]) target.include(entry.id);
  }
  kernel.scatter(matrix, source.support(), numbers_of(source.rows), factor,
                 numbers_of(target.rows));
}

// By lane, the share-weighted sum of indicator * values.
Row sum_within(const LumpedChain& chain, const Rows<Cell>& indicators, Span<Id> chosen,
               const Block<double>& values) {
  Row sums = Row::Zero();
  for (Id lane = 0; lane < chosen.size(); ++lane) {
    for (const Cell& cell : indicators[chosen[lane]]) {
      sums[lane] += chain.shares[cell.id] * cell.fraction * values[cell.id][lane];
    }
  }
  return sums;
}

}  // namespace

Moments::Moments(const LumpedChain& chain, const StepOptions& options)
    : stepper_(chain, options),
      out_of_classes_(transpose(stepper_.into_terms.entries, chain.size())),
      out_of_terms_(transpose(stepper_.into_classes.entries, stepper_.into_terms.entries.size())) {
  if (!chain.symmetric) return;
  // A term's arrivals sum to 1, so its weight is the flow that leaves through it.
  term_weights_.resize(out_of_terms_.size());
  for (Id term = 0; term < out_of_terms_.size(); ++term) {
    for (const Entry<double>& entry : out_of_terms_[term]) {
      term_weights_[term] += chain.shares[entry.id] * entry.weight;
    }
  }
  for (ClassId twins = 0; twins < chain.size(); ++twins) {
    diagonal_weights_.push_back(chain.shares[twins] * stepper_.diagonal[twins]);
  }
}

void Moments::compute(const Rows<Cell>& indicators, Span<Id> chosen, Id count, MomentSpace& space,
                      Runner& runner) const {
  const LumpedChain& chain = stepper_.chain;
  space.current.clear(chain.size());
  space.previous.clear(chain.size());
  for (Id lane = 0; lane < chosen.size(); ++lane) {
    for (const Cell& cell : indicators[chosen[lane]]) {
      space.current.include(cell.id);
      space.current.rows[cell.id][lane] = cell.fraction;
    }
  }
  Block<double>& moments = space.moments;
  moments.resize(count);
  moments[0] = sum_within(chain, indicators, chosen, space.current.rows);
  if (!chain.symmetric) {
    for (Id degree = 1; degree < count; ++degree) {
      sum_into_terms(space, runner);
      finish_step(1, 0, space, runner);
      moments[degree] = sum_within(chain, indicators, chosen, space.current.rows);
    }
    return;
  }
  // With y = T_j(Y) x, the identity T_(j + k) = 2 T_j T_k - T_(j - k) gives the moment of degree 2j
  // from the form of y with itself, and that of degree 2j + 1 from its form with Y y.
  for (Id degree = 1; degree < count; ++degree) {
    if (degree % 2 == 0) {
      finish_step(degree == 2 ? 1 : 2, degree == 2 ? 0 : -1, space, runner);
      moments[degree] =
          2 * sum_squares(chain.shares, space.current, stepper_.into_classes, space, runner) -
          moments[0];
      continue;
    }
    sum_into_terms(space, runner);
    const Row form =
        sum_squares(term_weights_, space.sums, stepper_.into_terms, space, runner) +
        sum_squares(diagonal_weights_, space.current, stepper_.into_classes, space, runner);
    moments[degree] = degree == 1 ? form : Row(4 * form - moments[degree - 2] - 2 * moments[1]);
  }
}

Eigen::MatrixXd Moments::of_each_class(Id count, Runner& runner) const {
  const LumpedChain& chain = stepper_.chain;
  const std::vector<ClassId> all = all_ids(chain.size());
  Rows<Cell> indicators;
  for (const ClassId twins : all) {
    indicators.items.push_back({twins, chain.sizes[twins], 1});
    indicators.end_row();
  }
  Eigen::MatrixXd moments(count, chain.size());
  const Id blocks = block_count<double>(chain.size());
  runner.begin_stage("Scoring", blocks);
  Workspaces<MomentSpace>().for_each_block(
      blocks, chain, runner, [&](Id block, MomentSpace& space) {
        const Span<ClassId> chosen = lanes_of_block<double>(all, block);
        compute(indicators, chosen, count, space, runner);
        for (Id degree = 0; degree < count; ++degree) {
          moments.row(degree).segment(chosen[0], chosen.size()) =
              space.moments[degree].head(chosen.size());
        }
        runner.advance();
      });
  return moments;
}

void Moments::sum_into_terms(MomentSpace& space, Runner& runner) const {
  const ChunkedMatrix<double>& matrix = stepper_.into_terms;
  const bool sparse = is_cheaper_to_scatter(space.current, out_of_classes_);
  if (sparse || count_of(space.sums.rows) != matrix.entries.size()) {
    space.sums.clear(matrix.entries.size());
  }
  if (sparse) return scatter(stepper_.kernel, out_of_classes_, space.current, 1, space.sums);
  space.sums.include_all();
  matrix.for_each_chunk(runner, [&](Id, RowRange rows) {
    stepper_.kernel.multiply(matrix.entries, rows, numbers_of(space.current.rows),
                             numbers_of(space.sums.rows));
  });
}

// Makes factor * Y * current + keep * previous the current values.
void Moments::finish_step(double factor, double keep, MomentSpace& space, Runner& runner) const {
  SparseBlock& current = space.current;
  SparseBlock& next = space.previous;
  if (!next.is_full() && is_cheaper_to_scatter(space.sums, out_of_terms_)) {
    runner.check();
    for (const ClassId twins : next.support()) next.rows[twins] *= keep;
    for (const ClassId twins : current.support()) {
      next.include(twins);
      next.rows[twins] += factor * stepper_.diagonal[twins] * current.rows[twins];
    }
    scatter(stepper_.kernel, out_of_terms_, space.sums, factor, next);
  } else {
    next.include_all();
    const Recurrence<double> recurrence{stepper_.diagonal.data(),
                                        numbers_of(current.rows),
                                        numbers_of(next.rows),
                                        factor,
                                        keep,
                                        nullptr,
                                        0};
    stepper_.into_classes.for_each_chunk(runner, [&](Id, RowRange rows) {
      stepper_.kernel.multiply_into(stepper_.into_classes.entries, rows,
                                    numbers_of(space.sums.rows), recurrence);
    });
  }
  std::swap(current, next);
}

// `chunked` is a matrix with the same rows as the block.
Row Moments::sum_squares(const std::vector<double>& weights, const SparseBlock& block,
                         const ChunkedMatrix<double>& chunked, MomentSpace& space,
                         Runner& runner) const {
  Row sum = Row::Zero();
  if (!block.is_full()) {
    for (const Id row : block.support()) sum += weights[row] * block.rows[row].square();
    return sum;
  }
  space.chunk_sums.resize(chunked.chunks.size());
  chunked.for_each_chunk(runner, [&](Id chunk, RowRange rows) {
    stepper_.kernel.sum_squares(weights.data(), rows, numbers_of(block.rows),
                                space.chunk_sums[chunk].data());
  });
  for (const Row& part : space.chunk_sums) sum += part;
  return sum;
}

}  // namespace hyperwalk
