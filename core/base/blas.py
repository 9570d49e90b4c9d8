"""The threads of the linear-algebra library."""

from functools import cache
from typing import Any


def one_blas_thread() -> Any:
    """A context for small matrix products, which threads make many times slower on a busy machine."""
    return _thread_pools().limit(limits=1, user_api="blas")


@cache
def _thread_pools() -> Any:
    from threadpoolctl import ThreadpoolController

    return ThreadpoolController()
