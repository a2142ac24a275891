// A dual solution of the linear relaxation, as the dynamic program takes it. Its cuts must hold,
// but any prices are sound.
#pragma once

#include <vector>

namespace longway {

// It goes by vertices of the circuit, so that it outlasts the removal of edges.
struct Literal {
  int tail;
  int head;   // kNone for "the cycle skips `tail`".
  int count;  // What it adds if its edge is used; or if negative, what it adds if that is unused.
};

// In every cycle that matters, the true literals add up to at least `need`.
struct PricedCut {
  double price;
  int need;
  std::vector<Literal> literals;
};

// What an edge pays for leaving a vertex, and for arriving. Undirected, they are equal.
struct PricedVertex {
  int vertex;
  double leaving, arriving;
};

struct Duals {
  std::vector<PricedCut> cuts;
  std::vector<PricedVertex> vertices;
};

}  // namespace longway
