"""What is added once the regular games are settled: play-offs, duty teams and officials."""
