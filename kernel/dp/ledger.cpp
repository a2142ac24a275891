#include "dp/ledger.hpp"

namespace longway {

Ledger::Ledger(const Links& links, const Schedule& schedule, const Multipliers& multipliers)
    : credits_(*multipliers.credits), stages_(schedule.stages.size()) {
  // From the leaves up: the cuts open in each cluster, and those whose count it changes.
  const int cut_count = static_cast<int>(credits_.cuts.size());
  std::vector<std::vector<std::pair<int, int>>> open(stages_.size());  // With the capacity inside.
  std::vector<int> inside(cut_count), sources(cut_count), met;
  const auto meet = [&](int cut, int capacity, int weight) {
    if (sources[cut] == 0) met.push_back(cut);
    inside[cut] += capacity;
    sources[cut] += weight;
  };
  for (int number = 0; const Stage& stage : schedule.stages) {
    Entries& entries = stages_[number];
    if (stage.link != kNone) {
      for (const auto& [cut, counts] : credits_.by_link[stage.link]) {
        meet(cut, std::ranges::max(counts), 2);
      }
    } else {
      for (int child : stage.children) {
        for (const auto& [cut, capacity] : open[child]) meet(cut, capacity, 1);
      }
      for (const Meeting& meeting : schedule.meetings_of(stage)) {
        if (meeting.outside > 1 || meeting.vertex >= std::ssize(credits_.by_vertex)) continue;
        for (const auto [cut, count] : credits_.by_vertex[meeting.vertex]) {
          meet(cut, meeting.outside == 0 ? count : 0, 2);
          entries.skips.push_back({meeting.slot, cut, count});
        }
      }
    }
    for (int cut : met) {
      const auto [price, need, capacity] = credits_.cuts[cut];
      const int outside = capacity - inside[cut];
      if (outside > 0) open[number].emplace_back(cut, inside[cut]);
      if (sources[cut] > 1) {
        entries.tallies.push_back({multipliers.prices[cut], cut, static_cast<Count>(need),
                                   static_cast<Count>(std::max(need - outside, 0)),
                                   outside > 0});
      }
      inside[cut] = sources[cut] = 0;
    }
    met.clear();
    ++number;
  }

  // From the top down, a cut first appears where it is closed, and takes a slot free there.
  std::vector<int> slot_of(cut_count), taken_at(cut_count, kNone);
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
    entries.width = (slots + kWord - 1) / kWord * kWord;
    most_width = std::max<std::size_t>(most_width, std::max(slots, free_slot) + kWord);
  }
  skipped_.resize(most_width);
  (void)links;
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
