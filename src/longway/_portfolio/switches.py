"""Private switches, so that each technique and reduction can be tested and measured alone."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from longway._portfolio.registry import REDUCTIONS, TECHNIQUES
from longway._techniques.local_search import MOVES

EXACT = tuple(technique.name for technique in TECHNIQUES if technique.is_exact)
_FEATURES = (
    *MOVES,
    "annealed_decomposition",
    "multipliers",
    "symmetry",
    "faces",
)
ALL = (
    *(each.name for each in TECHNIQUES),
    *(each.name for each in REDUCTIONS),
    "blocks",
    *_FEATURES,
)

off: ContextVar[frozenset[str]] = ContextVar("switched_off", default=frozenset())


@contextmanager
def switched_off(*names: str) -> Iterator[None]:
    if unknown := set(names) - set(ALL):
        raise ValueError(f"unknown techniques: {sorted(unknown)}")
    token = off.set(off.get() | set(names))
    try:
        yield
    finally:
        off.reset(token)
