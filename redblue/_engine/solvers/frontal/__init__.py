"""The frontal sweep: a linear block of low rank, by one elimination that many signatures share."""
