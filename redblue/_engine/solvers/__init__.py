"""A folder for each way of docs/methods.md. All of them meet the interface in `solver`.

In a folder, `driver` is the way itself. It fills the groups that `arrays` declares, and hands them
to a `kernel`, whose module opens with the invariant that it keeps.
"""
