// Inside a cluster, a simple or induced cycle leaves disjoint paths between boundary vertices, or
// is whole. A state records each vertex's degree so far, and how the paths' ends pair up.
#pragma once

#include <utility>
#include <vector>

#include "dp/multipliers.hpp"
#include "dp/schedule.hpp"
#include "dp/slot_codes.hpp"

namespace longway {

template <int Lanes>
class PathStates {
 public:
  using State = SlotCodes<Lanes>;
  // An indexed state, with the paths that end at a meeting taken out and listed.
  struct Prepared {
    State rest;
    int first_path, path_count;
  };

  PathStates(const Links& links, const Multipliers& multipliers)
      : links_(links),
        multipliers_(multipliers),
        arrives_(links.circuit.directed ? code::kArrives : 0) {}

  void start(std::span<const Meeting> meetings) {
    meetings_ = meetings;
    paths_.clear();
    skip_losses_.clear();
    Roles roles;
    roles.meeting.closed() = code::kMember;
    for (const auto [vertex, slot, inside, outside] : meetings) {
      if (vertex >= links_.circuit.vertex_count) {
        roles.face[slot] = code::kMember;
        roles.forgotten[slot] = code::kMember * (outside == 0);
        continue;
      }
      const bool induced = links_.is_induced(vertex), judged = outside <= 1;
      // With one link left an untouched vertex stays so, just as a full one would. Only one side of
      // a join can have marked it, since the other then has a single link.
      const bool skipped = (outside == 0) | (judged & !induced & (inside > 1));
      roles.meeting[slot] = code::kMember;
      roles.induced[slot] = code::kMember * induced;
      roles.judged[slot] = code::kMember * judged;
      roles.needed[slot] = code::kMember * (judged & (vertex == links_.circuit.root));
      roles.skipped[slot] = code::kMember * skipped;
      roles.forgotten[slot] = code::kMember * (outside == 0);
      if (const Length loss = multipliers_.skip_loss[vertex]; loss != 0 && skipped) {
        skip_losses_.push_back({slot, loss});
      }
    }
    roles_ = roles;
  }

  State state_of(const Choice& choice) const {
    State state;
    for (int side : {0, 1}) {
      std::uint8_t& end = state[meetings_[side].slot];
      if (choice.arc_side == kNone) {
        end = choice.visited[side] ? code::kPromised : code::kUntouched;
      } else {
        end = code::kOpen | (side != choice.arc_side ? arrives_ : 0) | meetings_[1 - side].slot;
      }
    }
    return state;
  }

  // A vertex has two ports, for the links in and out.
  [[gnu::always_inline]] Fit<State> fit_of(const State& state, bool indexed) const {
    const State open = state.open(), full = state.full();
    const State if_indexed = indexed ? ~State{} : State{};
    const State second_port = arrives_ ? state.arriving() : if_indexed;
    // Both sides must agree that an induced vertex is visited. One that is forgotten needs a link
    // from each side, or both from one.
    const State visited = state.touched() & roles_.induced;
    const State lopsided = visited & roles_.forgotten & ~open;
    const State mirrored = (visited & ~lopsided) | (lopsided & (full ^ if_indexed));
    return {State::packed(mirrored | (open & roles_.forgotten) | (full & roles_.face), lopsided),
            State::packed((full | (open & ~second_port)) & roles_.meeting,
                          (full | (open & second_port)) & roles_.meeting)};
  }

  Prepared prepare(State state) {
    const int first_path = static_cast<int>(paths_.size());
    for (const Meeting& meeting : meetings_) {
      const std::uint8_t here = state[meeting.slot];
      if (!code::is_open(here)) continue;
      const std::uint8_t mate = here & code::kMate, slot = meeting.slot;
      paths_.push_back(here & code::kArrives ? Path{mate, slot} : Path{slot, mate});
      state[slot] = state[mate] = code::kUntouched;
    }
    // The other side has these promises too, or keeps them.
    return {state ^ (state.promised() & roles_.meeting).as_promised(), first_path,
            static_cast<int>(paths_.size()) - first_path};
  }

  // False if that would close a second cycle.
  bool combine(State& state, const Prepared& other) const {
    const std::uint8_t arriving = code::kOpen | arrives_;
    const auto far_end = [&](std::uint8_t slot) -> std::uint8_t {
      const std::uint8_t here = state[slot];
      return slot ^ ((slot ^ here) & code::kMate & -code::is_open(here));
    };
    state = state | other.rest;
    for (const auto [from, to] : std::span(paths_).subspan(other.first_path, other.path_count)) {
      const std::uint8_t start = far_end(from), end = far_end(to);
      state[from] = state[to] = code::kFull;
      if (start != to) {
        state[start] = code::kOpen | end;
        state[end] = arriving | start;
      } else if (std::exchange(state.closed(), code::kFull)) {
        return false;
      }
    }
    return true;
  }

  // Applies what is known of the vertices that are running out of links. False if the state dies.
  [[gnu::always_inline]] bool settle(State& state, Length& loss) const {
    const State untouched = ~state.touched();
    const State fatal = (state.promised() & roles_.judged) | (untouched & roles_.needed) |
                        (state.open() & roles_.forgotten);
    for (const SkipLoss& skip : skip_losses_) loss += skip.loss * !state[skip.slot];
    state = (state | (untouched & roles_.skipped).as_full()) & ~roles_.forgotten.as_full();
    return !fatal.any();
  }

 private:
  struct Path {
    std::uint8_t from, to;
  };
  struct SkipLoss {
    int slot;
    Length loss;
  };
  // Sets of the slots that meet in this stage.
  struct Roles {
    State meeting;  // With the last byte, which only one side may have closed.
    State face;     // Apart from the meeting. It is full if it is on the cycle's left.
    State induced;
    State judged;   // At most one link is left, too few to visit it.
    State needed;   // The root, once it is judged.
    State skipped;  // That is, if it is still untouched.
    State forgotten;
  };

  const Links& links_;
  const Multipliers& multipliers_;
  const std::uint8_t arrives_;
  std::span<const Meeting> meetings_;
  Roles roles_;
  std::vector<SkipLoss> skip_losses_;
  std::vector<Path> paths_;
};

}  // namespace longway
