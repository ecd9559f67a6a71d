"""What each picture shows. A view decides that once, and returns a `Plate` for any renderer."""
