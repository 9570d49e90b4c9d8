"""How much Upwell reads. Each limit is far above real use, and is checked before the work that it bounds."""

from core.base.errors import InputError
from core.base.wording import grouped

FILE_BYTES = 4_000_000_000
UNPACKED_BYTES = 1_000_000_000
"""Of a gzip file or an Excel workbook."""
LINE_BYTES = 1_000_000
ROWS = 50_000_000
COLUMNS = 10_000
CELLS = 400_000_000
SEA_STATES = 10_000_000
DECK_POINTS = 50_000


def check(name: str, count: float, limit: int, what: str) -> None:
    """Refuse the file `name` if it has more than `limit` of `what`."""
    if count > limit:
        raise InputError(
            f"{name} has more than {grouped(limit)} {what}, which is the most that Upwell reads."
        )
