"""Blocks, how a problem is split into them, and facts about them that no solver owns."""
