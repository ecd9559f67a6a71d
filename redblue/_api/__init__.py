"""The public functions and classes, which turn labels into the engine's rows and back."""
