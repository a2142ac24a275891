// An undirected closed trail is a connected set of edges with even degrees. A state records which
// boundary vertices are touched, their degrees' parities, and which are connected so far.
#pragma once

#include <algorithm>
#include <utility>

#include "dp/multipliers.hpp"
#include "dp/schedule.hpp"
#include "dp/slot_codes.hpp"

namespace longway {

// A touched vertex is open, and its mate is the lowest slot of its component.
class TrailStates {
 public:
  using State = SlotCodes<1>;
  using Prepared = State;

  TrailStates(const Links& links, const Multipliers&) : circuit_(links.circuit) {}

  void start(std::span<const Meeting> meetings) { meetings_ = meetings; }

  State state_of(const Choice& choice) const {
    State state;
    if (choice.arc_side == kNone) return state;
    const int first = meetings_[0].slot, second = meetings_[1].slot;
    state[first] = state[second] = code::kOpen | code::kOdd | std::min(first, second);
    return state;
  }

  Fit<State> fit_of(const State& state, bool indexed) const {
    std::uint64_t agreed = 0, claimed = state.closed() != 0;
    for (const Meeting& meeting : meetings_) {
      const std::uint8_t here = state[meeting.slot];
      const bool odd = here & code::kOdd;
      // The hub takes two links and no more.
      if (meeting.vertex == circuit_.hub && here) claimed |= odd ? 2 << indexed : 6;
      agreed = agreed << 1 | (meeting.outside == 0 && odd);
    }
    return {{{agreed}}, {{claimed}}};
  }

  Prepared prepare(const State& state) const { return state; }

  bool combine(State& state, const State& other) const {
    state.closed() |= other.closed();
    for (int slot = 0; slot < State::kSlots; ++slot) {
      if (!other[slot]) continue;
      if (!state[slot]) state[slot] = code::kOpen | slot;
      state[slot] ^= other[slot] & code::kOdd;
      const int mine = state[slot] & code::kMate,
                theirs = state[other[slot] & code::kMate] & code::kMate;
      if (mine != theirs) rename(state, std::max(mine, theirs), std::min(mine, theirs));
    }
    return true;
  }

  // A component whose last vertex is forgotten is the whole trail.
  bool settle(State& state, Length&) const {
    for (const Meeting& meeting : meetings_) {
      if (meeting.outside > 0) continue;
      const std::uint8_t here = std::exchange(state[meeting.slot], code::kUntouched);
      if (here & code::kOdd || (!here && meeting.vertex == circuit_.root)) return false;
      if (!here || (here & code::kMate) != meeting.slot) continue;
      int heir = meeting.slot;
      while (heir < State::kSlots && !is_in(state[heir], meeting.slot)) ++heir;
      if (heir < State::kSlots) {
        rename(state, meeting.slot, heir);
      } else if (std::exchange(state.closed(), code::kFull)) {
        return false;
      }
    }
    return true;
  }

 private:
  static bool is_in(std::uint8_t here, int component) {
    return (here & ~code::kOdd) == (code::kOpen | component);
  }

  static void rename(State& state, int from, int to) {
    for (int slot = 0; slot <= State::kSlots; ++slot) {
      state[slot] ^= is_in(state[slot], from) ? from ^ to : 0;
    }
  }

  const Circuit& circuit_;
  std::span<const Meeting> meetings_;
};

}  // namespace longway
