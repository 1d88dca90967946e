// How often each kind of move is drawn. A kind earns work by how much its kept moves change the
// score (Hustin's rule), so that large moves lead while it is hot and fine ones once it is cold.
#pragma once

#include <array>
#include <cmath>
#include <cstdint>

#include "core/basics.hpp"
#include "timetable/parameters.hpp"
#include "timetable/proposals.hpp"

namespace scheduler::timetable {

class MoveMix {
 public:
  // Only the first so many kinds are drawn.
  MoveMix(int kinds, double least_share) : kinds_(kinds), least_share_(least_share) { revise(); }

  Kind draw(Random& random) const { return table_[random.below(table_.size())]; }

  // `change` is in temperatures, and 0 for a move that was not kept.
  void record(Kind kind, std::int64_t work, float change) {
    Record& record = records_[kind];
    const double credit = std::fmin(std::fabs(change), Parameters::kLargestCredit);
    record.draws += 1;
    record.work += static_cast<double>(work);
    record.credit += credit * credit;
  }

  void revise() {
    std::array<double, kKinds> merits{}, rates{};
    double merit = 0, rate = 0;
    for (int kind = 0; kind < kinds_; ++kind) {
      merits[kind] = std::sqrt(records_[kind].credit / records_[kind].work);
      merit += merits[kind];
    }
    for (int kind = 0; kind < kinds_; ++kind) {
      Record& record = records_[kind];
      const double share = least_share_ + (merit > 0 ? merits[kind] / merit : 0);
      rates[kind] = share * record.draws / record.work;
      rate += rates[kind];
      record.fade();
    }
    // Every kind has one entry at least, or its record could never change.
    std::size_t at = 0;
    double reached = 0;
    for (int kind = 0; kind < kinds_; ++kind) {
      reached += rates[kind] / rate;
      const auto end = static_cast<std::size_t>(std::lround(reached * (kEntries - kinds_)));
      while (at <= end + kind) table_[at++] = static_cast<Kind>(kind);
    }
  }

 private:
  static constexpr int kEntries = 512;

  struct Record {
    double draws = 1, work = Parameters::kWorkOfADraw, credit = 0;
    void fade() {
      if (draws <= 1) return;
      draws *= Parameters::kKindMemory;
      work *= Parameters::kKindMemory;
      credit *= Parameters::kKindMemory;
    }
  };

  int kinds_;
  double least_share_;
  std::array<Record, kKinds> records_;
  std::array<Kind, kEntries> table_{};
};

}  // namespace scheduler::timetable
