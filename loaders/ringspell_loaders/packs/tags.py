"""Sort forms into classes by their grammatical readings, for the language model to count."""

import re
from collections.abc import Sequence

import numpy as np

from ringspell.arrays.table import pair_keys
from ringspell.arrays.types import Ints

# What neighbours agree in, beside the part of speech. Aspect or animacy would only thin the counts.
_AGREEING = re.compile(r"nomn|gent|datv|accs|ablt|loct|voct|sing|plur|masc|femn|neut|[123]per|infn|impr|past")


def tag_classes(form: Ints, tag: Ints, tags: Sequence[str], forms: int) -> Ints:
    """Give forms with the same set of readings one number. Reading `i` is `form[i]` with `tag[i]`."""
    coarse = [" ".join([re.split("[, ]", each)[0], *sorted(_AGREEING.findall(each))]) for each in tags]
    names, numbers = np.unique(coarse, return_inverse=True)
    form, reading = np.divmod(np.unique(form.astype(np.int64) * len(names) + numbers[tag]), len(names))
    sets = np.zeros(forms, np.int64)
    np.bitwise_xor.at(sets, form, pair_keys(reading, reading))
    return np.unique(sets, return_inverse=True)[1].astype(np.int32)
