#include "dp/diffusion.hpp"

#include <algorithm>
#include <cmath>

namespace longway {
namespace {

// Caps every multiplier.
constexpr double kMultiplierLimit = 8;

double softplus(double value) {
  return std::max(value, 0.0) + (std::abs(value) > 30 ? 0 : std::log1p(std::exp(-std::abs(value))));
}

}  // namespace

Diffusion::Diffusion(const Links& links, const Credits* credits,
                     std::span<const PricedVertex> priced, double heaviest)
    : multiplier(links.degree.size()),
      potential(links.degree.size()),
      reward(links.all.size()),
      links_(links),
      heaviest_(heaviest),
      around_(links.degree.size()),
      is_priced_(links.degree.size()),
      skip_credit_(links.degree.size()) {
  for (const auto [vertex, leaving, arriving] : priced) {
    multiplier.at(vertex) = (leaving + arriving) / 2 / heaviest;
    if (links.circuit.directed) potential[vertex] = (leaving - arriving) / 2 / heaviest;
    is_priced_[vertex] = true;
  }
  for (int link = 0; link < std::ssize(links.all); ++link) {
    double weight = -INFINITY;
    for (int side : {0, 1}) {
      if (links.all[link].arcs[side] != kNone)
        weight = std::max(weight, net_weight(link, side, credits));
      around_[links.all[link].ends[side]].push_back({link, side});
    }
    weight_.push_back(weight);
    mean_weight_ += std::abs(weight) / links.graph_link_count;
  }
  if (!credits) return;
  for (std::size_t vertex = 0; vertex < skip_credit_.size(); ++vertex) {
    for (const auto [cut, count] : credits->by_vertex[vertex]) {
      skip_credit_[vertex] += credits->cuts[cut].price * count / heaviest;
    }
  }
  for (const auto [price, need, capacity] : credits->cuts) {
    credit_size_ += price * (need + capacity) / heaviest;
  }
}

// What an arc gains over leaving its link unused, before the multipliers.
double Diffusion::net_weight(int link, int side, const Credits* credits) const {
  const auto [tail, head, weight] = links_.circuit.edges[links_.all[link].arcs[side]];
  double credit = 0;
  if (credits) {
    for (const auto& [cut, counts] : credits->by_link[link]) {
      credit += credits->cuts[cut].price * (counts[side] - counts[Credits::place_of(kNone)]);
    }
  }
  return (weight + credit) / heaviest_ + potential[head] - potential[tail];
}

void Diffusion::run(int sweeps, Control& control) {
  constexpr double kFirstSharpness = 4, kLastSharpness = 40;
  for (int sweep = 0; sweep < sweeps; ++sweep) {
    const double progress = (sweep + 1.0) / sweeps;
    sharpness_ =
        kFirstSharpness * std::pow(kLastSharpness / kFirstSharpness, progress) / mean_weight_;
    for (int vertex = 0; vertex < std::ssize(multiplier); ++vertex) {
      if (vertex % 256 == 0 && control.poll()) return;
      if (!is_priced_[vertex]) balance(vertex);
    }
  }
}

double Diffusion::total_size() const {
  double total = 1 + 4 * credit_size_;
  for (int link = 0; link < std::ssize(links_.all); ++link) {
    for (int side : {0, 1}) {
      const int arc = links_.all[link].arcs[side];
      total += arc == kNone ? 0 : std::abs(links_.circuit.edges[arc].weight / heaviest_);
      total += 3 * std::abs(multiplier[links_.all[link].ends[side]]);
      total += 2 * std::abs(potential[links_.all[link].ends[side]]);
      total += 2 * std::abs(reward[link][side]);
    }
  }
  return total;
}

void Diffusion::balance(int vertex) {
  const bool induced = links_.is_induced(vertex), optional = vertex != links_.circuit.root;
  // For each link, the log-odds of being used before this vertex's multiplier, given that the
  // vertex is visited, and the log-odds of going unused with it visited rather than not.
  eagerness_.clear();
  idle_.clear();
  for (const auto [link, side] : around_[vertex]) {
    const int other = links_.all[link].ends[1 - side];
    double used = weight_[link] - multiplier[other], idle = 0;
    if (links_.is_induced(other)) {
      const double other_visited = sharpness_ * reward[link][1 - side];
      used += reward[link][1 - side];
      if (induced) {
        idle = -softplus(other_visited);
      } else {
        used -= softplus(other_visited) / sharpness_;
      }
    }
    const bool required = links_.circuit.required_edge != kNone &&
                          links_.all[link].arcs[0] == links_.circuit.required_edge;
    eagerness_.push_back(sharpness_ * (required ? 4 * kMultiplierLimit : used));
    idle_.push_back(idle);
  }
  const double sharp_multiplier = solve_multiplier(
      sharpness_ * multiplier[vertex], optional && !induced, sharpness_ * skip_credit_[vertex]);
  multiplier[vertex] = sharp_multiplier / sharpness_;
  if (!induced) return;

  // The rewards return both multipliers, and make all the links agree on the odds of a visit.
  double mean = 2 * sharp_multiplier;
  for (std::size_t at = 0; at < idle_.size(); ++at) {
    mean += idle_[at] += softplus(eagerness_[at] - sharp_multiplier);
  }
  mean /= idle_.size();
  for (std::size_t at = 0; at < idle_.size(); ++at) {
    const auto [link, side] = around_[vertex][at];
    reward[link][side] =
        std::clamp((mean - idle_[at]) / sharpness_, -kMultiplierLimit, kMultiplierLimit);
  }
}

// Damped Newton steps towards the multiplier at which two links are expected to be used.
double Diffusion::solve_multiplier(double multiplier, bool may_skip, double skip_credit) const {
  const auto chance = [](double log_odds) { return 1 / (1 + std::exp(-log_odds)); };
  for (int step = 0; step < 3; ++step) {
    const double skipped = may_skip ? chance(skip_credit - 2 * multiplier) : 0;
    double excess = 2 * skipped - 2, slope = 4 * skipped * (1 - skipped) + 1e-3;
    for (double eagerness : eagerness_) {
      const double used = chance(eagerness - multiplier);
      excess += used;
      slope += used * (1 - used);
    }
    multiplier += std::clamp(excess / slope, -2.0, 2.0);
    if (std::abs(excess) < 0.02) break;
  }
  return std::clamp(multiplier, -sharpness_ * kMultiplierLimit / 2,
                    sharpness_ * kMultiplierLimit / 2);
}

}  // namespace longway
