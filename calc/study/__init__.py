"""Questions put to a design: limits, sweeps and comparisons."""
