#include "dp/elimination.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>

#include "dp/boundaries.hpp"
#include "dp/join_cost.hpp"

namespace longway {
namespace {

// Knows the vertex of least score, and of those the lowest. Unlike a heap, it never branches.
class Tournament {
 public:
  static constexpr std::uint32_t kOut = ~0u;

  explicit Tournament(std::size_t size) : leaves_(std::bit_ceil(size)), keys_(2 * leaves_, ~0ull) {}

  int winner() const { return keys_[1] >> 32 == kOut ? kNone : static_cast<int>(keys_[1]); }

  void set(int vertex, std::uint32_t score) {
    std::size_t at = leaves_ + vertex;
    std::uint64_t key = keys_[at] = std::uint64_t{score} << 32 | vertex;
    for (; at > 1; at /= 2) keys_[at / 2] = key = std::min(key, keys_[at ^ 1]);
  }

 private:
  const std::size_t leaves_;
  std::vector<std::uint64_t> keys_;
};

class Elimination {
 public:
  Elimination(Decomposition& decomposition, int widest)
      : decomposition_(decomposition),
        widest_(widest),
        boundaries_(decomposition.links->of_graph(), decomposition.degree),
        vertices_(decomposition.degree.size()),
        lists_(4 * decomposition.clusters.size()),
        is_joined_(2 * decomposition.clusters.size()),
        queue_(decomposition.degree.size()) {
    int* next_list = lists_.data();
    for (std::size_t number = 0; number < vertices_.size(); ++number) {
      Vertex& vertex = vertices_[number];
      vertex.cluster_count = vertex.degree = decomposition.degree[number];
      vertex.list = next_list;
      next_list += 2 * vertex.degree;
    }
    for (int link = 0; link < decomposition.links->graph_link_count; ++link) {
      for (int end : decomposition.links->all[link].ends) vertices_[end].append(link);
    }
  }

  bool run(Control& control) {
    for (int vertex = 0; vertex < std::ssize(vertices_); ++vertex) rescore(vertex, 0);
    for (int step = 1, vertex; (vertex = queue_.winner()) != kNone; ++step) {
      queue_.set(vertex, Tournament::kOut);
      if (vertices_[vertex].cluster_count < 2) continue;
      if ((step % 256 == 0 && control.poll()) || !eliminate(vertices_[vertex])) return false;
    }
    // What is left is one cluster for each component.
    int top = kNone;
    for (int cluster = 0, end = static_cast<int>(decomposition_.clusters.size()); cluster < end;
         ++cluster) {
      if (!is_joined_[cluster]) top = top == kNone ? cluster : join(top, cluster);
    }
    return true;
  }

 private:
  // Scoring a vertex among more clusters at each change would take quadratic time.
  static constexpr int kCrowded = 32;

  struct Vertex {
    int degree, cluster_count;
    // Its clusters, and some that have since been joined. There is room for twice its degree.
    int* list;
    int listed = 0;
    int in_newest = 0;       // Its links in the cluster that an elimination has just made.
    std::int64_t tally = 0;  // Above `tally_base_`, its links in the other clusters of a scoring.

    void append(int cluster) { list[listed++] = cluster; }
    std::span<int> clusters() const { return {list, list + listed}; }
  };

  void purge(Vertex& vertex) {
    int kept = 0;
    for (int cluster : vertex.clusters()) {
      vertex.list[kept] = cluster;
      kept += !is_joined_[cluster];
    }
    vertex.listed = kept;
  }

  // The newest cluster is not listed yet, and its boundary has the given size.
  void rescore(int number, int newest_size) {
    Vertex& vertex = vertices_[number];
    if (vertex.cluster_count < 2) return;
    if (vertex.cluster_count > kCrowded) return queue_.set(number, kCrowded * kCrowded);
    const std::int64_t base = tally_base_ += std::ssize(lists_);
    int remaining = newest_size, largest = newest_size;
    for (int cluster : vertex.clusters()) {
      largest = std::max(largest, static_cast<int>(boundaries_[cluster].size()));
      for (const Border& border : boundaries_[cluster]) {
        Vertex& other = vertices_[border.vertex];
        const int before = other.in_newest + std::max(other.tally, base) - base;
        other.tally = std::max(other.tally, base) + border.inside;
        remaining += (before == 0) - (before + border.inside == other.degree);
      }
    }
    // Growing a large cluster slightly is better than making a second one of its size.
    queue_.set(number, std::max(4 * remaining - largest + kCrowded, 0));
  }

  int join(int left, int right) {
    JoinCost measure(decomposition_);
    const int joined = boundaries_.add_union(left, right, [&](int vertex, int first, int second) {
      measure(vertex, first, second);
      vertices_[vertex].cluster_count -= std::min(first, second) > 0;
    });
    decomposition_.clusters.push_back({{left, right}, measure.cost});
    decomposition_.width = std::max(decomposition_.width, measure.width);
    is_joined_[left] = is_joined_[right] = true;
    return joined;
  }

  bool eliminate(Vertex& vertex) {
    purge(vertex);
    const std::span<int> clusters = vertex.clusters();
    std::ranges::sort(clusters, {}, [&](int cluster) {
      return std::uint64_t{boundaries_[cluster].size()} << 32 | cluster;
    });
    int joined = clusters.front();
    for (int cluster : clusters.subspan(1)) {
      joined = join(joined, cluster);
      if (boundaries_[joined].size() > widest_) return false;
    }
    joined = absorb_enclosed(joined);
    const auto boundary = boundaries_[joined];
    for (const Border& border : boundary) vertices_[border.vertex].in_newest = border.inside;
    for (const Border& border : boundary) rescore(border.vertex, boundary.size());
    for (const Border& border : boundary) {
      vertices_[border.vertex].in_newest = 0;
      vertices_[border.vertex].append(joined);
    }
    return true;
  }

  // A cluster that touches nothing new can only shrink the boundary and rule states out.
  // This also purges the lists along the boundary, a crowded one only when it is full.
  int absorb_enclosed(int joined) {
    for (const Border& border : boundaries_[joined]) vertices_[border.vertex].in_newest = 1;
    enclosed_.clear();
    for (const Border& border : boundaries_[joined]) {
      Vertex& vertex = vertices_[border.vertex];
      if (vertex.cluster_count <= kCrowded || vertex.listed == 2 * vertex.degree) purge(vertex);
      if (vertex.cluster_count > kCrowded) continue;
      for (int cluster : vertex.clusters()) {
        int is_enclosed = 1;
        for (const Border& other : boundaries_[cluster]) {
          is_enclosed &= vertices_[other.vertex].in_newest;
        }
        if (is_enclosed) enclosed_.push_back(cluster);
      }
    }
    for (const Border& border : boundaries_[joined]) vertices_[border.vertex].in_newest = 0;
    if (enclosed_.empty()) return joined;
    for (int cluster : enclosed_) {
      if (!is_joined_[cluster]) joined = join(joined, cluster);
    }
    for (const Border& border : boundaries_[joined]) {
      if (vertices_[border.vertex].cluster_count <= kCrowded) purge(vertices_[border.vertex]);
    }
    return joined;
  }

  Decomposition& decomposition_;
  const std::size_t widest_;
  Boundaries boundaries_;
  std::vector<Vertex> vertices_;
  std::vector<int> lists_, is_joined_, enclosed_;
  Tournament queue_;
  std::int64_t tally_base_ = 0;
};

}  // namespace

bool join_by_elimination(Decomposition& decomposition, int widest, Control& control) {
  return Elimination(decomposition, widest).run(control);
}

}  // namespace longway
