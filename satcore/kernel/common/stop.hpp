// A request to stop: raised by hand from any thread, by a deadline, or by a parent request.
#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <memory>
#include <utility>

namespace satcore {

class Stop {
 public:
  Stop(double seconds, std::shared_ptr<Stop> parent)
      : deadline_(now() + seconds), parent_(std::move(parent)) {}

  void set() { raised_ = true; }
  [[nodiscard]] bool is_set() const { return remaining() <= 0; }

  [[nodiscard]] double remaining() const {
    double deadline = deadline_;
    for (const Stop* stop = this; stop != nullptr; stop = stop->parent_.get()) {
      if (stop->raised_) return 0;
      deadline = std::min(deadline, stop->deadline_);
    }
    return std::max(0.0, deadline - now());
  }

 private:
  static double now() {
    using Clock = std::chrono::steady_clock;
    return std::chrono::duration<double>(Clock::now().time_since_epoch()).count();
  }

  std::atomic<bool> raised_ = false;
  double deadline_;
  std::shared_ptr<Stop> parent_;
};

}  // namespace satcore
