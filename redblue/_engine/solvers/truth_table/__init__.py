"""The table: a small block is solved outright, so that a classroom never waits for a compiler."""
