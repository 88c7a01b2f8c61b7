"""What each piece of evidence adds to the log score of a query's reading."""

# These three were chosen from a small grid, on the queries of `benchmarks/places.py --made 4000`.
ERROR_MODEL = 0.7
"""The weight of the pack's error model."""
EDIT = -2.0
"""For each edit, beside the error model."""
ORDINARY_IN_RING = -3.0
"""For changing ordinary words into a name of ring 1."""

# The others are set by hand.
ORDINARY = -3.0
"""For changing listed words into a name that the context doesn't point to."""
FURTHER_WORD = 2.0
"""For each word of a whole name after its first, so that one long name beats two short ones."""
SWALLOWED = -7.0
"""For editing a function word into the edge of a name: "a white dwraf" is not "DA white dwarf"."""
SPACING = -1.5
"""For each space more or fewer than the name has, or for moving them."""
ACCENTS = -3.0
"""For typing an accent that the name lacks. Leaving one out costs nothing."""
PART = -3.0
"""For giving a name by its telling part, and again for the less apt way to write that out."""
INFLECTED = -1.0
"""For another form of a name's word."""
UNRELATED = -4.0
"""For each term after the first that the graph doesn't tie to another, and for a name that it lacks."""
FARTHER_RING = -1.0
"""For each ring beyond the second. Any ring spares a term the cost of being unrelated."""
ROUGH_EDIT = -6.0
"""What an edit costs where the error model has not been asked."""
