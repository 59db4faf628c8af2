//! Orders, ranks and seeded samples, pinned.
