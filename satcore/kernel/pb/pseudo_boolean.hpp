// The pseudo-Boolean techniques, as an extension of the CDCL solver. Options switch each one on.
#pragma once

#include "cdcl/extension.hpp"
#include "pb/cutting_planes.hpp"
#include "pb/decomposition.hpp"
#include "pb/objective_bounds.hpp"

namespace satcore {

class PseudoBoolean final : public Extension {
 public:
  static std::unique_ptr<Extension> make(Solver& solver) {
    return std::make_unique<PseudoBoolean>(solver);
  }
  explicit PseudoBoolean(Solver& solver)
      : planes_(solver), decomposition_(solver), bounds_(solver) {}

  void lend(Var var) override { decomposition_.lend(var); }
  bool learn(std::uint32_t lemma_level, std::uint32_t glue) override {
    return planes_.learn(lemma_level, glue);
  }
  void clean_up() override {
    planes_.drop_idle_sums();
    decomposition_.decompose_busy_sums();
  }
  void limit_objective(Weight limit) override { bounds_.limit(limit); }
  bool bound_exceeded() override { return bounds_.exceeded(); }
  [[nodiscard]] std::span<const Lit> bound_reason() const override { return bounds_.reason(); }
  [[nodiscard]] std::optional<std::uint32_t> bound_sum() const override {
    return bounds_.static_sum();
  }

 private:
  CuttingPlanes planes_;
  Decomposition decomposition_;
  ObjectiveBounds bounds_;
};

}  // namespace satcore
