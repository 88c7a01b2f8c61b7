"""Make the benchmarks' data from public sources."""
