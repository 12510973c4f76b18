"""Measures parts, and stores their tables in docs/measurements.txt. Run it from the root."""

from argparse import ArgumentParser, RawDescriptionHelpFormatter
from pathlib import Path

from tests.benchmarks import measurements, parts, remembering


def main():
    known = parts.find(Path(__file__).parent)
    parser = ArgumentParser(
        prog="python -m tests.benchmarks",
        description=__doc__,
        epilog="parts:\n" + "\n".join(f"  {name:16}{part.summary}" for name, part in known.items()),
        formatter_class=RawDescriptionHelpFormatter,
    )
    parser.add_argument("names", nargs="*", metavar="PART", help="default: all, which takes hours")
    parser.add_argument(
        "--keep",
        type=Path,
        metavar="FOLDER",
        help="keep probe counts and cover sizes there, and reuse them; empty it when code changes",
    )
    arguments = parser.parse_args()
    names = [name.replace("-", "_") for name in arguments.names]
    if unknown := [name for name in names if name not in known]:
        parser.error(f"no part is called {unknown[0]}; there are: {', '.join(known)}")
    remembering.folder = arguments.keep
    for name in names or known:
        print(f"\n## {name}", flush=True)
        measurements.measure(name, known[name])
        if name == "frontier":
            from tests.benchmarks.frontier_plot import draw

            draw()


if __name__ == "__main__":
    main()
