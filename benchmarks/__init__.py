"""Speed and quality, measured beside other solvers. See docs/benchmarks.md."""
