#include "dp/faces.hpp"

#include <algorithm>
#include <stdexcept>

#include "common/disjoint_sets.hpp"

namespace longway {

Faces::Faces(const Links& links, std::span<const DrawnLink> drawing) : degree(links.degree) {
  if (drawing.empty()) return;
  int face_count = 0;
  for (const DrawnLink& drawn : drawing)
    face_count = std::max({face_count, drawn.left + 1, drawn.right + 1});
  DisjointSets merged(face_count);
  const LinkFinder finder(links);
  by_link.assign(links.all.size(), {kNone, kNone});
  for (const auto [tail, head, left, right] : drawing) {
    if (const int link = finder.between(tail, head); link == kNone) {
      merged.unite(left, right);
    } else {
      by_link[link] = tail < head ? std::array{left, right} : std::array{right, left};
    }
  }
  degree.resize(degree.size() + face_count);
  for (int link = 0; link < std::ssize(by_link); ++link) {
    for (int& face : by_link[link]) {
      if (face == kNone) throw std::invalid_argument("a link is missing from the drawing");
      face = links.circuit.vertex_count + merged.find(face);
    }
    for (int face : of(link)) ++degree[face];
  }
}

}  // namespace longway
