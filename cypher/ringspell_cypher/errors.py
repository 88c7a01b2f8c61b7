"""The root of every error that is meant for a user, and the errors of the stores."""


class RingspellError(Exception):
    """A fault that the user can mend. The message names the cause and what to do."""


class StoreError(RingspellError):
    """The graph store refused, or holds something that this version can't read."""


class StoreUnavailableError(StoreError):
    """The graph store can't be reached now. The same call may work later."""
