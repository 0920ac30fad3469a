// What may be spent on refining in batches. Work is counted in entries that the series reads, never
// on a clock, so that a seed gives the same result on any machine.
#pragma once

namespace hyperwalk {

class Budget {
 public:
  explicit Budget(double work) : total_(work) {}

  double spent() const { return spent_; }
  double left() const { return total_ - spent_; }
  double part_for(double work) const { return work / total_; }
  bool affords(double work) const { return work <= left(); }
  void spend(double work) { spent_ += work; }

 private:
  double total_;
  double spent_ = 0;
};

}  // namespace hyperwalk
