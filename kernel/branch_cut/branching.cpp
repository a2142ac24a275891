#include "branch_cut/branching.hpp"

#include <algorithm>

namespace longway {
namespace {

constexpr int kValueBits = 26;
// Probing more candidates, or for longer, saves fewer pivots than it costs.
constexpr int kMostProbed = 16;
struct Probing {
  int pivots;
  int look_ahead;  // It ends after this many candidates in a row have not beaten the best.
};
// Under limits the trees are deep, and the choice matters more.
constexpr Probing kBrief{6, 2}, kThorough{15, 5};
// A pseudocost is trusted after this many probes.
constexpr int kReliable = 4;

}  // namespace

Bound Bound::of(Move move) {
  return {static_cast<int>(move >> (kValueBits + 1)), (move & 1) != 0,
          static_cast<int>(move >> 1 & ((1 << kValueBits) - 1))};
}

Move Bound::move() const { return (Move{variable} << kValueBits | value) << 1 | is_lower; }

void Branching::PseudoCost::record(std::array<double, 2> observed, int memory) {
  ++probes;
  for (int side : {0, 1}) loss[side] += (observed[side] - loss[side]) / std::min(probes, memory);
}

std::vector<Bound> Branching::choose(const Model& model, Simplex& simplex, Length cutoff,
                                     Control& control) {
  const double objective = simplex.objective();
  const double gap = std::max(1e-3, std::min(objective - cutoff, 1 + std::abs(objective)));
  const auto merit = [&](std::array<double, 2> loss) {
    return (loss[0] + 1e-3 * gap) * (loss[1] + 1e-3 * gap);
  };
  struct Candidate {
    double merit;
    int variable;
    std::array<double, 2> push, loss;
  };
  std::vector<Candidate> candidates;
  for (int variable = 0; variable < std::ssize(costs_); ++variable) {
    const double value = simplex.values()[variable], down = value - std::floor(value);
    if (fraction(value) < kWhole || simplex.lower(variable) == simplex.upper(variable)) continue;
    const PseudoCost& cost = costs_[variable].probes ? costs_[variable] : typical_;
    const std::array<double, 2> loss{cost.loss[0] * down, cost.loss[1] * (1 - down)};
    // Untried variables get the benefit of the doubt, and those that decide more junctions get
    // more.
    const int area = variable - model.entered(0);
    const double junctions = area >= 0                     ? model.areas[area].size()
                             : variable >= model.visits(0) ? 1
                                                           : 0.5;
    const double favour = costs_[variable].probes ? 1 : 4 * junctions;
    candidates.push_back(
        {favour * merit(loss) * (0.5 + fraction(value)), variable, {down, 1 - down}, loss});
  }
  assert(!candidates.empty());
  std::ranges::stable_sort(candidates, std::greater{}, &Candidate::merit);
  candidates.resize(std::min<std::size_t>(candidates.size(), kMostProbed));

  const auto [pivots, look_ahead] = model.limits.empty() ? kBrief : kThorough;
  simplex.begin_probing();
  std::vector<Bound> chosen;
  double chosen_merit = -1;
  int since_chosen = 0;
  for (auto& [promise, variable, push, loss] : candidates) {
    const int lower = simplex.lower(variable), upper = simplex.upper(variable);
    const int below = std::clamp(static_cast<int>(simplex.values()[variable]), lower, upper - 1);
    const Bound down{variable, false, below}, up{variable, true, below + 1};
    if (costs_[variable].probes < kReliable || chosen.empty()) {
      const std::array<double, 2> estimates{
          simplex.probe(variable, lower, below, cutoff, pivots, control),
          simplex.probe(variable, below + 1, upper, cutoff, pivots, control)};
      for (int side : {0, 1}) loss[side] = std::clamp(objective - estimates[side], 0.0, gap);
      const std::array<double, 2> observed{loss[0] / std::max(push[0], 0.1),
                                           loss[1] / std::max(push[1], 0.1)};
      costs_[variable].record(observed, 4);
      typical_.record(observed, 200);
      if (estimates[0] == -INFINITY && estimates[1] == -INFINITY) return {};
      if (estimates[0] == -INFINITY) return {up};
      if (estimates[1] == -INFINITY) return {down};
    }
    if (merit(loss) > chosen_merit) {
      chosen_merit = merit(loss);
      since_chosen = 0;
      chosen = loss[0] < loss[1] ? std::vector{up, down} : std::vector{down, up};
    }
    if (++since_chosen > look_ahead || control.poll()) break;
  }
  return chosen;
}

}  // namespace longway
