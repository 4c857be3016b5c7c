"""How much a repository may send. docs/faults.md states these."""

MAX_PAGE_BYTES = 256 << 20  # After decompression.
MAX_PAGE_TAGS = 10_000_000  # A parsed tag takes far more memory than its bytes.
MAX_RECORD_BYTES = 128 << 20  # A whole finding aid may be one record.
MAX_REJECTED_BYTES = 1 << 20  # What is handed on of a record that is rejected.
MAX_TOKEN_LENGTH = 1 << 16
MAX_REDIRECTS = 10
MAX_RETRY_AFTERS = 20  # For one page.
MAX_RESTARTS = 3  # Of one list in one run, after its token has expired or lost its place.
MAX_IDLE_PAGES = 500  # In a row, with nothing new on them.
MAX_IDLE_REPEATS = 10  # Of those, the ones whose token has been given before.
MAX_SETS = 200_000

# libxml2 holds these two itself, as long as `huge_tree` is off.
MAX_NESTING = 256
MAX_TEXT_BYTES = 10_000_000


def falls_short(listed: int, announced: int) -> bool:
    """completeListSize may be an estimate, so 1% is forgiven, up to ten records."""
    return announced - listed > min(announced // 100, 10)
