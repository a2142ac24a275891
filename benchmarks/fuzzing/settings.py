"""The ways to run longway on a question. They follow the registry, so they cover new techniques."""

import math
import re
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, replace
from random import Random
from unittest.mock import patch

import longway
from fuzzing.claims import Claim, or_no_walk
from fuzzing.question import Length, Question
from longway._portfolio import registry, run, switches
from longway._runtime import session, staffing
from longway._techniques import tuning

#: Turns this short make the techniques stop, resume and hear of each other even on small graphs.
_LIFTED = {"FIRST_EFFORT": 2000, "FIRST_EFFORT_PER_EDGE": 10, "DP_TRIVIAL": 0}
#: A window of the usual size would be the whole of a small graph.
_LIFTED |= {"WINDOW_FIRST_SIZE": 5, "WINDOW_STEPS_PER_EDGE": 10, "BEAM_FIRST_WIDTH": 3}
_LIFTED |= {"DUALS_PATIENCE": 0, "HAND_OVER_LEAD": 100}
#: A brief search would never earn the effort to find a whole group.
_LIFTED |= {"SYMMETRY_SHARE": 1000}
#: Numbers in the tuning table that keep something away from small or easy graphs.
_THRESHOLD = re.compile(r"_LEAST_(EDGES|VERTICES|ROWS)|_WORTH_|_DELAY")


@dataclass(frozen=True)
class Setting:
    name: str
    time_limit: float
    off: tuple[str, ...] = ()
    #: Whether every technique that is on gets turns, whatever the graph's size.
    lifted: bool = True
    #: Whether the cutoff starts just under the longest known walk. Every pruning rule is then at
    #: its sharpest, and no early incumbent can hide an optimum that was wrongly cut off.
    primed: bool = False
    threads: int = 1
    seed: int = 0


def random_settings(rng: Random, cap: float, most_threads: int) -> Iterator[Setting]:
    techniques = [technique.name for technique in registry.TECHNIQUES]
    units = [*techniques, *(reduction.name for reduction in registry.REDUCTIONS), "blocks"]
    features = [name for name in switches.ALL if name not in units]

    def some(names: list[str]) -> list[str]:
        return [name for name in names if rng.random() < 0.5]

    def varied(name: str, on: list[str]) -> Setting:
        off = tuple(each for each in switches.ALL if each not in on)
        threads = most_threads if rng.random() < 0.25 else 1
        return Setting(name, cap, off, True, rng.random() < 0.4, threads, rng.randrange(1000))

    yield Setting("together", cap, lifted=False)
    yield Setting("together, on threads", cap, threads=most_threads, seed=rng.randrange(1000))
    for name in units:
        prover = [] if name in switches.EXACT else [rng.choice(switches.EXACT)]
        yield varied(f"{name} alone", [name, *prover, *some(features)])
    yield varied("a random half", some([*units, *features]))
    stopped = varied("stopped early", [*some(units), *features])
    yield replace(stopped, time_limit=rng.choice((0, 0.001, 0.003, 0.01)))


def ask_longway(question: Question, setting: Setting, known: Length = -math.inf) -> Claim:
    """`known` is the length of some walk. The claim takes in every progress event."""
    ends = (question.source,) if question.cycle else (question.source, question.target)
    solve = longway.longest_cycle if question.cycle else longway.longest_path
    events: list[longway.Progress] = []
    with applied(setting, known):
        result = solve(
            question.graph(),
            *ends,
            weight=question.weight,
            constraint=question.constraint,
            time_limit=setting.time_limit,
            threads=setting.threads,
            seed=setting.seed,
            on_progress=events.append,
        )
    length, bound = or_no_walk(result.length), or_no_walk(result.upper_bound)
    if result.status != "stopped" and length != bound:
        return Claim(setting.name, error=f"{result.status} at {length} under the bound {bound}")
    bounds = [event.upper_bound for event in events if event.upper_bound is not None]
    return Claim(setting.name, length, min([bound, *bounds]))


@contextmanager
def applied(setting: Setting, known: Length = -math.inf) -> Iterator[None]:
    with ExitStack() as stack:
        enter = stack.enter_context
        enter(switches.switched_off(*setting.off))
        enter(patch.object(session, "_PROGRESS_SECONDS", 0.002))
        if setting.lifted:
            thresholds = dict.fromkeys(filter(_THRESHOLD.search, vars(tuning)), 0)
            enter(patch.multiple(tuning, **thresholds | _LIFTED))
            enter(patch.object(staffing, "_SECONDS_BEFORE_THREADS", 0))
            for technique in registry.TECHNIQUES:
                enter(patch.object(technique, "share", staticmethod(lambda _: 1)))
        if setting.primed and isinstance(known, int):
            enter(patch.object(run, "Scheduler", _primed_scheduler(known)))
        yield


def _primed_scheduler(known: int) -> type:
    class Primed(run.Scheduler):
        def __init__(self, split, cutoff, session, *others) -> None:
            if (weights := session.problem.weights).integral:
                cutoff = max(cutoff, known // weights.numerator - 1)
            super().__init__(split, cutoff, session, *others)

    return Primed
