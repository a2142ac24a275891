"""Checks the targets on graphs of real size. Each prints a Markdown table and its verdicts."""

import argparse
import sys
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

import isolation
from cases import CORRECTED, Case, load_cases
from comparison import OURS, Row, cells, peer_versions
from footprint import whole_process
from race import add_race_flags, race
from reading import random_edges
from timing import Timing, interval_text, time_apart

from longway._experiments.table import markdown_table
from longway._model.text import counted, seconds_text

#: Losing to a peer that takes less than this misses no target.
_LEAST_PEER_SECONDS = 0.1
#: Edges, seconds, and the greatest gap.
_RANDOM_GRAPHS = ((100_000, 15, 0.02), (1_000_000, 30, 0.1))
#: The whole process must end in time, and `--time-limit` leaves out Python's start and exit.
_START_AND_EXIT = 1 / 30


@dataclass(frozen=True)
class Verdict:
    target: str
    #: What stands against it, of which `allowed` may be forgiven.
    misses: list[str]
    allowed: int = 0

    @property
    def is_met(self) -> bool:
        return len(self.misses) <= self.allowed

    def __str__(self) -> str:
        against = f" Against it ({len(self.misses)}): {'; '.join(self.misses)}."
        return (
            f"- {'Met' if self.is_met else 'MISSED'}: {self.target}.{against * bool(self.misses)}"
        )


#: A target gives tables and notes to print, and verdicts.
Findings = Iterator[str | Verdict]
Target = Callable[[argparse.Namespace], Findings]
Run = tuple[Case, Timing]


def families(args: argparse.Namespace) -> Findings:
    """The 38 families that are not induced, in 10 s on one thread, beside the peers."""
    if OURS not in args.solvers:
        args.solvers = [OURS, *args.solvers]
    for seed in args.seeds:
        if not (cases := _chosen("families", args, [seed])):
            continue
        rows = race(cases, 10 * args.time_scale, "families.json", args)
        runs = [(row.case, row.timings[OURS]) for row in rows]
        solvers = list(rows[0].timings)
        yield f"Seed {seed}. Peers: {peer_versions(solvers)}."
        body = ([*_answer_cells(*run), *cells(row)] for run, row in zip(runs, rows, strict=True))
        yield markdown_table(["Case", "Length", "Gap", *solvers], body)
        yield _proved(runs, allowed=4)
        yield _within(runs, 0.01)
        losses = [loss for row in rows for loss in _losses(row)]
        yield Verdict(f"no loss to a peer that takes over {_LEAST_PEER_SECONDS} s", losses)
        faults = [f"{row.case.name}: {fault}" for row in rows for fault in row.faults()]
        yield Verdict("no solver fails or contradicts another", faults)


def field(args: argparse.Namespace) -> Findings:
    """Real streets and networks, in 10 s on two threads. Needs ../shared."""
    if runs := _run(_chosen("field", args), 10, 2, args):
        yield _table(runs)
        for case, timing in runs:
            if case.name in CORRECTED:
                listed, right = CORRECTED[case.name]
                yield (
                    f"MISMATCH: field.csv lists {listed} for `{case.name}`. An independent model "
                    f"gives {right}, which is the value checked here. longway has "
                    f"{interval_text(timing.length, timing.upper_bound)}."
                )
        with_optimum = [(case, timing) for case, timing in runs if case.optimum is not None]
        yield from (_proved(with_optimum), _within(runs, 0.01), _sound(runs))


def words(args: argparse.Namespace) -> Findings:
    """Word games with letters, or words, as vertices: 2 s each on one thread."""
    if runs := _run(_chosen("words", args), 2, 1, args):
        yield from (_table(runs), _proved(runs), _sound(runs))


def fhcp(args: argparse.Namespace) -> Findings:
    """53 of the 66 FHCP graphs, in 60 s each on two threads. Needs ../shared."""
    if runs := _run(_chosen("fhcp", args), 60, 2, args):
        yield from (_table(runs), _proved(runs, allowed=13), _sound(runs))


def cores(args: argparse.Namespace) -> Findings:
    """On families that stay open, two threads for 5 s against one for 8 s."""
    runs = _run(_chosen("families", args, args.seeds), 8, 1, args)
    alone = [(case, timing) for case, timing in runs if not timing.proved]
    paired = _run([case for case, _ in alone], 5, 2, args)
    body, idle, behind = [], [], []
    for (case, one), (_, two) in zip(alone, paired, strict=True):
        body.append([*_answer_cells(case, one), *_answer_cells(case, two)[1:], f"{two.cores:.2f}"])
        idle += [f"{case.name}, {two.cores:.2f}"] * (not two.proved and two.cores < 1.7)
        behind += [case.name] * (two.gap > one.gap)
    if runs:
        yield markdown_table(["Case", "One thread", "Gap", "Two", "Gap", "Cores busy"], body)
        yield Verdict(
            f"two threads keep 1.7 cores busy, on {counted(len(alone), 'open case')}", idle
        )
        yield Verdict("two threads reach as small a gap in 5/8 of the time", behind)
        yield _sound([*runs, *paired])


def edges(args: argparse.Namespace) -> Findings:
    """`longway solve` on files of 100,000 and a million random weighted edges, on two threads."""
    body, verdicts = [], []
    for count, limit, most_gap in _RANDOM_GRAPHS:
        name, limit = f"random_{count}_edges", limit * args.time_scale
        if not _is_chosen(name, args):
            continue
        with TemporaryDirectory() as folder:
            path = Path(folder, "random.edges")
            lines = (f"{u} {v} {w}\n" for u, v, w in random_edges(count // 4, count, args.seeds[0]))
            path.write_text("".join(lines))
            allowed = limit * (1 - _START_AND_EXIT)
            flags = ["--weight", "weight", "--time-limit", f"{allowed:g}", "--threads", "2"]
            seconds, peak, answer = isolation.call(whole_process, str(path), *flags)
        timing = Timing(answer["status"], seconds, answer["length"], answer["upper_bound"])
        gap, took, memory = f"{timing.gap:.2%}", f"{seconds:.1f} s", f"{peak / 1e6:,.0f} MB"
        body.append([name, interval_text(timing.length, timing.upper_bound), gap, took, memory])
        misses = [gap] * (timing.gap > most_gap) + [took] * (seconds > limit)
        target = f"{count:,} edges within {most_gap:.0%} in {limit:g} s and 2 GB"
        verdicts.append(Verdict(target, misses + [memory] * (peak >= 2e9)))
    if body:
        yield markdown_table(["Case", "Length", "Gap", "Whole process", "Peak memory"], body)
        yield from verdicts


TARGETS = {target.__name__: target for target in (families, field, words, fhcp, cores, edges)}


def _is_chosen(name: str, args: argparse.Namespace) -> bool:
    return any(text in name for text in args.match)


def _chosen(suite: str, args: argparse.Namespace, seeds: Iterable[int] = ()) -> list[Case]:
    return [case for case in load_cases([suite], seeds) if _is_chosen(case.name, args)]


def _run(cases: list[Case], seconds: float, threads: int, args: argparse.Namespace) -> list[Run]:
    runs = []
    for case in cases:
        runs.append((case, time_apart(OURS, case.load(), seconds * args.time_scale, threads)))
        print(*_answer_cells(*runs[-1]), sep="  ", file=sys.stderr)
    return runs


def _answer_cells(case: Case, timing: Timing) -> list[str]:
    gap = "" if timing.proved or timing.length is None else f"{timing.gap:.3%}"
    return [f"`{case.name}`", interval_text(timing.length, timing.upper_bound), gap]


def _table(runs: list[Run]) -> str:
    body = (
        [*_answer_cells(case, timing), case.known_text, Row(case, {OURS: timing}).cell(OURS)]
        for case, timing in runs
    )
    return markdown_table(["Case", "Length", "Gap", "Known", "Time"], body)


def _proved(runs: list[Run], allowed: int = 0) -> Verdict:
    left = [case.name for case, timing in runs if not timing.proved]
    target = f"at most {allowed} are left open" if allowed else "every known optimum is proved"
    return Verdict(f"{target} ({len(runs) - len(left)} of {len(runs)} proved)", left, allowed)


def _within(runs: list[Run], gap: float) -> Verdict:
    far = [f"{case.name}, {timing.gap:.1%}" for case, timing in runs if timing.gap > gap]
    return Verdict(f"every case is within {gap:.0%} of its bound", far)


def _sound(runs: list[Run]) -> Verdict:
    rows = [Row(case, {OURS: timing}) for case, timing in runs]
    faults = [f"{row.case.name}: {fault}" for row in rows for fault in row.faults()]
    return Verdict("no run fails or contradicts a known value", faults)


def _losses(row: Row) -> Iterator[str]:
    for name, timing in row.timings.items():
        if timing.proved and _LEAST_PEER_SECONDS < timing.seconds < row.timings[OURS].seconds:
            yield f"{row.case.name}, {row.cell(OURS)} to {name}'s {seconds_text(timing.seconds)}"


def target_parser(description: str, targets: dict[str, Target]) -> argparse.ArgumentParser:
    listing = "\n".join(f"  {name:10} {target.__doc__}" for name, target in targets.items())
    parser = argparse.ArgumentParser(
        description=description,
        epilog=f"targets:\n{listing}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    add = parser.add_argument
    add("targets", nargs="*", metavar="TARGET", help="default: all")
    add(
        "--match", nargs="+", default=[""], metavar="TEXT", help="only cases with one in their name"
    )
    add("--seeds", nargs="+", type=int, default=[1], help="of the generated graphs; default: 1")
    add("--time-scale", type=float, default=1, metavar="F", help="multiplies every time limit")
    return parser


def check_targets(
    targets: dict[str, Target], parser: argparse.ArgumentParser, arguments: list[str] | None
) -> int:
    """Prints the findings of those that the arguments choose. Returns the exit status."""
    args = parser.parse_args(arguments)
    if unknown := set(args.targets) - targets.keys():
        parser.error(f"unknown target {min(unknown)}; choose from {', '.join(targets)}")
    if args.time_scale != 1 or args.match != [""]:
        print("This is a trial: the targets are set for all the cases and the full time.\n")
    outcomes: dict[str, list[str]] = {"Met": [], "Missed": [], "Skipped": []}
    for name in args.targets or targets:
        print(f"## {name}\n\n{targets[name].__doc__}\n", flush=True)
        verdicts = []
        for finding in targets[name](args):
            print(finding, end="\n\n", flush=True)
            verdicts += [finding.is_met] if isinstance(finding, Verdict) else []
        outcomes["Skipped" if not verdicts else "Met" if all(verdicts) else "Missed"].append(name)
    print(*(f"{outcome}: {', '.join(names)}." for outcome, names in outcomes.items() if names))
    return bool(outcomes["Missed"])


def main(arguments: list[str] | None = None) -> int:
    parser = target_parser(f"{__doc__}\nThe flags from --solvers on are for families.", TARGETS)
    add_race_flags(parser, [OURS, "CP-SAT", "HiGHS", "SCIP"])
    return check_targets(TARGETS, parser, arguments)


if __name__ == "__main__":
    sys.exit(main())
