// Keeps count, for each row, of what it gives the cuts that reach outside its cluster.
#pragma once

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

#include "dp/multipliers.hpp"
#include "dp/schedule.hpp"

namespace longway {

// As with vertices, a cut keeps one slot for as long as it is open.
class Ledger {
 public:
  Ledger(const Schedule& schedule, const Multipliers& multipliers);

  // The slots of a row's counts. Working them out takes room for `most_width`.
  std::size_t width(int stage) const { return stages_[stage].width; }
  std::size_t most_width() const { return skipped_.size(); }
  std::size_t tally_count(int stage) const { return stages_[stage].tallies.size(); }

  // Each of these fills in a row's counts, which start at zero, and adds what they earn to its
  // credit. False if a cut can no longer get its need.
  bool enter_link(int link, int arc_side, Count* counts, Length& credit) const;
  // `is_skipped` says whether both sides leave the vertex in a slot untouched.
  bool enter_join(int stage, std::array<std::span<const Count>, 2> sides, auto&& is_skipped,
                  Count* counts, Length& credit) {
    for (const std::span<const Count> side : sides) {
      for (std::size_t at = 0; at < side.size(); ++at) counts[at] += side[at];
    }
    for (const auto [vertex_slot, slot, count] : stages_[stage].skips) {
      if (is_skipped(vertex_slot)) skipped_[slot] += count;
    }
    bool lives = true;
    for (const auto& [price, slot, need, least, is_open] : stages_[stage].tallies) {
      const int before = counts[slot];
      const int total = std::min(before + std::exchange(skipped_[slot], 0), need);
      credit += price * (total - before);
      lives &= total >= least;
      counts[slot] = total * is_open;
    }
    return lives;
  }

 private:
  // A cut whose count a stage must work out. The others only carry theirs over from one side.
  struct Tally {
    Length price;
    int slot;  // The cut's number, until slots are given out.
    int need;
    int least;  // What the rest of the graph cannot supply.
    bool is_open;
  };
  struct Skip {
    int vertex_slot, slot, count;
  };
  struct Entries {
    std::vector<Tally> tallies;
    std::vector<Skip> skips;
    std::size_t width = 0;
  };
  // By stage, each open cut with the most that the cluster could count for it.
  using OpenCuts = std::vector<std::vector<std::pair<int, int>>>;

  OpenCuts list_tallies(const Schedule& schedule, std::span<const Length> prices);
  void give_out_slots(const OpenCuts& open);

  const Credits& credits_;
  std::vector<Entries> stages_;
  std::vector<int> skipped_;  // By slot.
};

}  // namespace longway
