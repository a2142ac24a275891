// A decomposition made ready to run: the hub's links are put in, and each vertex is given a slot.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "dp/decomposition.hpp"
#include "dp/faces.hpp"

namespace longway {

// A vertex or a face whose fate a stage can judge: an end of its link, or one that both its sides
// touch.
struct Meeting {
  int vertex;
  int slot;
  int inside;   // Its links within the stage.
  int outside;  // With none, the vertex is forgotten and its slot is free again.
};

// Builds one table, from a link or by joining two earlier stages.
struct Stage {
  std::array<int, 2> children{kNone, kNone};
  int link = kNone;
  int first_meeting = 0, meeting_count = 0;
  bool may_close = false;  // Whether the root, if any, has come in.
  int root_slot = kNone;   // While the root is on the boundary.
};

// A vertex keeps one slot for as long as it is on a boundary, and vertices that meet in a join have
// different ones. So states combine without being rearranged.
struct Schedule {
  // With the cheap joins early, their losses can prune the costly ones.
  Schedule(const Decomposition& decomposition, const Faces& faces, bool cheap_first);

  std::span<const Meeting> meetings_of(const Stage& stage) const {
    return std::span(meetings).subspan(stage.first_meeting, stage.meeting_count);
  }

  std::vector<Stage> stages;  // Links first, then joins.
  std::vector<Meeting> meetings;
  int border_count;    // Vertices and faces.
  int slot_count = 0;  // It gives up at kTooManySlots.
  static constexpr int kTooManySlots = 64;
};

}  // namespace longway
