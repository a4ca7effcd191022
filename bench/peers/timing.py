"""The timing loop of the Python peers, whose arguments end with SECONDS SEED."""

import json
import sys
import time

SECONDS, SEED = float(sys.argv[-2]), int(sys.argv[-1])


def report(batch, size):
    """Calls `batch`, which returns the block errors in `size` blocks, until the time is up."""
    batch()  # Compiles and warms the caches.
    work = errors = 0
    start = time.perf_counter()
    while time.perf_counter() - start < SECONDS:
        errors += int(batch())
        work += size
    print(json.dumps({"work": work, "seconds": time.perf_counter() - start, "errors": errors}))
