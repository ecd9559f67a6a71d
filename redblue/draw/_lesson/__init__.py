"""The lesson, its editor and its sheet of exercises.

`problem`, `reduction`, `assignments`, `flashlight`, `hardness` and `longer_clauses` write chapters
in the player's record, and `whole` joins them with the player's search and walks. The chapters' own
text is in `guide.html`.
"""
