"""The two ways in which work ends without a result."""


class InputError(ValueError):
    """Input that cannot be used. The message says what is wrong, where, and what to do."""


class Cancelled(Exception):
    """The user stopped the work."""
