"""Classes: search with one row for each class of interchangeable ones, and multiply out."""
