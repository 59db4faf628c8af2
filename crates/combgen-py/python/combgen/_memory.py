"""Refuses a result that cannot fit, before any work. The system would often grant it, and kill."""

import os
import sys
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path, PurePosixPath

from combgen._arguments import brief

#: Anything smaller is left to the allocator.
_SMALL = 1 << 26


def _group_limits(root: Path) -> Iterator[int]:
    """The limits of this process's control group and of each above it, under either version. A
    container has its limit at the top, while a Slurm job or a systemd unit has it further down."""
    groups = {"": "/", "memory": "/"}
    with suppress(ValueError, OSError):
        for line in (root / "proc/self/cgroup").read_text().splitlines():
            _, controllers, group = line.split(":", 2)
            groups.update(dict.fromkeys(controllers.split(","), group))
    for controller, name in (("", "memory.max"), ("memory", "memory.limit_in_bytes")):
        path = PurePosixPath(groups[controller].lstrip("/"))
        for folder in (path, *path.parents):
            # A group without a limit has the word "max", or no such file.
            with suppress(ValueError, OSError):
                yield int((root / "sys/fs/cgroup" / controller / folder / name).read_text())


def capacity() -> int:
    """The most bytes that this process could ever hold."""
    limits = [sys.maxsize]
    if sys.platform != "win32":
        import resource

        limits.append(resource.getrlimit(resource.RLIMIT_AS)[0])
        with suppress(ValueError, OSError):
            limits.append(os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE"))
        limits += _group_limits(Path("/"))
    return min(limit for limit in limits if limit > 0)


def too_large(what: str, size: int, remedy: str) -> MemoryError:
    amount = f"{size / 2**30:,.1f} GiB" if size < 2**70 else f"{brief(size)} bytes"
    return MemoryError(f"{what} would take {amount}, which does not fit in memory; {remedy}")


def fits(size: int) -> bool:
    return size <= _SMALL or size <= capacity()


def check_fits(what: str, size: int, remedy: str) -> None:
    if not fits(size):
        raise too_large(what, size, remedy)
