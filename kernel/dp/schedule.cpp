#include "dp/schedule.hpp"

#include <algorithm>
#include <bit>
#include <cassert>
#include <map>
#include <numeric>
#include <utility>

#include "dp/boundaries.hpp"

namespace longway {
namespace {

[[maybe_unused]] constexpr int kMostCheckedLinks = 2000;

// The decomposition's joins, each after its children.
std::vector<int> order_of_joins(const Decomposition& decomposition, bool cheap_first) {
  std::vector<int> joins(decomposition.clusters.size() - decomposition.links->graph_link_count);
  std::iota(joins.begin(), joins.end(), decomposition.links->graph_link_count);
  if (!cheap_first) return joins;
  std::vector<double> costliest_within(decomposition.clusters.size());
  for (int join : joins) {
    const auto& [children, cost] = decomposition.clusters[join];
    costliest_within[join] =
        std::max({cost, costliest_within[children[0]], costliest_within[children[1]]});
  }
  std::ranges::stable_sort(joins, {}, [&](int join) { return costliest_within[join]; });
  return joins;
}

// Counts each stage's links at each vertex afresh. Every stage but the last must be joined once,
// and the vertices of a stage must keep their slots and share none.
[[maybe_unused]] bool is_sound(const Schedule& schedule, const Links& links, const Faces& faces) {
  const int stage_count = static_cast<int>(schedule.stages.size());
  std::vector<int> slot_of(faces.degree.size(), kNone);
  std::vector<std::map<int, int>> boundaries(stage_count);
  std::vector<char> joined(stage_count);
  for (int number = 0; number < stage_count; ++number) {
    const Stage& stage = schedule.stages[number];
    std::map<int, int>& inside = boundaries[number];
    int meeting_count = 0;
    if (stage.link != kNone) {
      for (int end : links.all[stage.link].ends) inside[end] = 1, ++meeting_count;
      for (int face : faces.of(stage.link)) inside[face] = 1, ++meeting_count;
    } else {
      for (int child : stage.children) {
        if (child >= number || std::exchange(joined[child], true)) return false;
        for (const auto& [vertex, count] : std::exchange(boundaries[child], {})) {
          meeting_count += (inside[vertex] += count) > count;
        }
      }
    }
    if (meeting_count != stage.meeting_count) return false;
    for (const Meeting& meeting : schedule.meetings_of(stage)) {
      int& slot = slot_of[meeting.vertex];
      if (slot == kNone) slot = meeting.slot;
      if (meeting.slot != slot || meeting.inside != inside[meeting.vertex]) return false;
      if (meeting.inside + meeting.outside != faces.degree[meeting.vertex]) return false;
    }
    std::uint64_t taken = 0;
    for (const auto& [vertex, count] : inside) taken |= std::uint64_t{1} << slot_of[vertex];
    if (std::popcount(taken) != std::ssize(inside)) return false;
    std::erase_if(inside,
                  [&](const auto& item) { return item.second == faces.degree[item.first]; });
  }
  return std::ranges::count(joined, false) == 1 && boundaries.back().empty();
}

}  // namespace

Schedule::Schedule(const Decomposition& decomposition, const Faces& faces, bool cheap_first)
    : border_count(static_cast<int>(faces.degree.size())) {
  const Links& links = *decomposition.links;
  const int link_count = static_cast<int>(links.all.size()), root = links.circuit.root;
  Boundaries boundaries(links.all, faces);
  stages.reserve(2 * link_count);
  // A vertex has a meeting at each of its links, and one fewer where they come together. The last
  // place takes the writes that are not counted.
  meetings.resize((faces.by_link.empty() ? 4 : 8) * link_count + 1);
  int meeting_count = 0;

  for (int link = 0; link < link_count; ++link) {
    Stage& stage = stages.emplace_back();
    stage = {{kNone, kNone}, link, meeting_count, 2, root == kNone, kNone};
    for (int end : links.all[link].ends) {
      meetings[meeting_count++] = {end, kNone, 1, faces.degree[end] - 1};
      stage.may_close |= end == root;
    }
    for (int face : faces.of(link)) {
      meetings[meeting_count++] = {face, kNone, 1, faces.degree[face] - 1};
      ++stage.meeting_count;
    }
  }
  const auto add_join = [&](int left, int right) {
    const int first = meeting_count;
    const int joined = boundaries.add_union(left, right, [&](int vertex, int one, int other) {
      meetings[meeting_count] = {vertex, kNone, one + other, faces.degree[vertex] - one - other};
      meeting_count += std::min(one, other) > 0;
    });
    const bool may_close = stages[left].may_close | stages[right].may_close;
    stages.push_back({{left, right}, kNone, first, meeting_count - first, may_close, kNone});
    return joined;
  };

  // A link to the hub joins the first link of its vertex, while both tables are tiny.
  std::vector<int> stage_of(decomposition.clusters.size()), some_link(faces.degree.size());
  for (int link = 0; link < links.graph_link_count; ++link) {
    stage_of[link] = link;
    for (int end : links.all[link].ends) some_link[end] = link;
  }
  for (int link = links.graph_link_count; link < link_count; ++link) {
    int& stage = stage_of[some_link[links.all[link].ends[0]]];
    stage = add_join(stage, link);
  }
  for (int join : order_of_joins(decomposition, cheap_first)) {
    const auto [left, right] = decomposition.clusters[join].children;
    stage_of[join] = add_join(stage_of[left], stage_of[right]);
  }

  // From the top down, a vertex first appears where it is forgotten, and takes a slot free there.
  std::vector<int> slot_of(faces.degree.size());
  for (int number = static_cast<int>(stages.size()) - 1; number >= 0; --number) {
    Stage& stage = stages[number];
    std::uint64_t taken = 0;
    for (const Border& border : boundaries[number]) {
      taken |= std::uint64_t{1} << slot_of[border.vertex];
      if (border.vertex == root) stage.root_slot = slot_of[root];
    }
    for (Meeting& meeting : std::span(meetings).subspan(stage.first_meeting, stage.meeting_count)) {
      if (meeting.outside == 0) {
        slot_of[meeting.vertex] = std::countr_one(taken);
        taken |= taken + 1;
      }
      meeting.slot = slot_of[meeting.vertex];
      slot_count = std::max(slot_count, meeting.slot + 1);
      if (slot_count == kTooManySlots) return;
    }
  }
  assert(link_count > kMostCheckedLinks || is_sound(*this, links, faces));
}

}  // namespace longway
