"""The diagram: a narrow block's solutions as paths, which it counts, ranks, samples and lists."""
