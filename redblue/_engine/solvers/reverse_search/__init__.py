"""Reverse search: any graph block, with polynomial delay."""
