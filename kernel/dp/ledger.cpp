#include "dp/ledger.hpp"

namespace longway {

Ledger::Ledger(const Schedule& schedule, const Multipliers& multipliers)
    : credits_(*multipliers.credits), stages_(schedule.stages.size()) {
  give_out_slots(list_tallies(schedule, multipliers.prices));
}

Ledger::OpenCuts Ledger::list_tallies(const Schedule& schedule, std::span<const Length> prices) {
  OpenCuts open(stages_.size());
  std::vector<int> inside(credits_.cuts.size()), met;
  std::vector<char> is_met(inside.size()), is_tallied(inside.size());
  const auto meet = [&](int cut, int capacity, bool is_news) {
    is_tallied[cut] |= is_news || is_met[cut];
    if (!std::exchange(is_met[cut], true)) met.push_back(cut);
    inside[cut] += capacity;
  };
  for (int number = 0; number < std::ssize(stages_); ++number) {
    const Stage& stage = schedule.stages[number];
    if (stage.link != kNone) {
      for (const auto& [cut, counts] : credits_.by_link[stage.link]) {
        meet(cut, std::ranges::max(counts), true);
      }
    } else {
      for (int child : stage.children) {
        for (const auto& [cut, capacity] : open[child]) meet(cut, capacity, false);
      }
      // A skip is credited where its loss is taken, which may be before the vertex's last link.
      for (const Meeting& meeting : schedule.meetings_of(stage)) {
        if (meeting.outside > 1 || meeting.vertex >= std::ssize(credits_.by_vertex)) continue;
        for (const auto [cut, count] : credits_.by_vertex[meeting.vertex]) {
          meet(cut, meeting.outside == 0 ? count : 0, true);
          stages_[number].skips.push_back({meeting.slot, cut, count});
        }
      }
    }
    for (int cut : std::exchange(met, {})) {
      const int need = credits_.cuts[cut].need, outside = credits_.cuts[cut].capacity - inside[cut];
      if (outside > 0) open[number].emplace_back(cut, inside[cut]);
      if (is_tallied[cut]) {
        stages_[number].tallies.push_back({prices[cut], cut, need, need - outside, outside > 0});
      }
      inside[cut] = is_met[cut] = is_tallied[cut] = 0;
    }
  }
  return open;
}

// From the top down, a cut first appears where it is closed, and takes a slot free there.
void Ledger::give_out_slots(const OpenCuts& open) {
  constexpr int kCountsPerLane = 8;
  std::vector<int> slot_of(credits_.cuts.size()), taken_at(slot_of.size(), kNone);
  int most_slots = 0;
  for (int number = static_cast<int>(stages_.size()) - 1; number >= 0; --number) {
    Entries& entries = stages_[number];
    int slots = 0, free_slot = 0;
    for (const auto& [cut, capacity] : open[number]) {
      taken_at[slot_of[cut]] = number;
      slots = std::max(slots, slot_of[cut] + 1);
    }
    for (Tally& tally : entries.tallies) {
      if (!tally.is_open) {
        while (taken_at[free_slot] == number) ++free_slot;
        slot_of[tally.slot] = free_slot++;
      }
      tally.slot = slot_of[tally.slot];
    }
    for (Skip& skip : entries.skips) skip.slot = slot_of[skip.slot];
    entries.width = (slots + kCountsPerLane - 1) / kCountsPerLane * kCountsPerLane;
    most_slots = std::max(most_slots, free_slot);
  }
  skipped_.resize(most_slots + kCountsPerLane);
}

bool Ledger::enter_link(int link, int arc_side, Count* counts, Length& credit) const {
  bool lives = true;
  for (int at = 0; const auto& [price, slot, need, least, is_open] : stages_[link].tallies) {
    const int count = credits_.by_link[link][at++].counts[Credits::place_of(arc_side)];
    credit += price * count;
    lives &= count >= least;
    counts[slot] = count * is_open;
  }
  return lives;
}

}  // namespace longway
