"""One independent part of a core problem, with what is known of it so far."""

from __future__ import annotations

from longway import _kernel
from longway._core import Core
from longway._lazy import lazy
from longway._work import Walk
from longway.solver.session import Session


class Part:
    def __init__(self, cut: _kernel.Part, whole: Core, session: Session, key: str) -> None:
        self._cut, self._whole = cut, whole
        self.session = session
        self.graph = cut.graph
        self.edge_count = cut.edge_count
        self.rule = whole.rule
        self.standing = session.standing(key)
        self.standing.tighten(cut.bound)
        #: Its share of the memory limit, since all parts may be open at once.
        self.memory = session.memory * cut.edge_count // len(whole.tails)

    @lazy
    def core(self) -> Core:
        return self._whole.over(self.graph)

    @lazy
    def parity(self) -> int | None:
        return _kernel.length_parity(self.graph)

    @property
    def is_open(self) -> bool:
        return not self.standing.settled and not self.session.control.stopped

    def offer(self, walk: tuple[int, int, list[int]] | Walk | None) -> None:
        self.standing.offer(None if walk is None else Walk(*walk))

    def tighten(self, bound: int) -> None:
        if bound > self.standing.floor:
            bound = round_down(bound, self.parity)
        if _kernel.NO_PATH < bound < 0 and bound < self._least_length:
            bound = _kernel.NO_PATH
        self.standing.tighten(bound)

    @lazy
    def _least_length(self) -> int:
        return sum(weight for weight in self.core.weights if weight < 0)

    def lifted_walk(self) -> Walk | None:
        walk = self.standing.walk
        return None if walk is None else Walk(*self._cut.lift(walk))


def round_down(length: int, parity: int | None) -> int:
    """The greatest length of that parity which is at most this one."""
    return length if parity is None or length == _kernel.NO_PATH else length - (length - parity) % 2


def futile_up_to(floor: int, parity: int | None) -> int:
    """The greatest bound under which no length of that parity beats the floor."""
    return floor if parity is None or floor == _kernel.NO_PATH else round_down(floor, parity) + 1
