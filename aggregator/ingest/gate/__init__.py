"""The gate before the feed. docs/gate.md states its three rules.

The rules are pure: `identity` and `pairing` (which picture is this?), `ratchet` (may it open?) and
`budget` (is that too many?). `admission` applies them to each record as it comes, with `standing`
and `memory` for how closed it is. When a list ends, `succession` passes ids on, `doubts` says why
the rest must wait, and `questions` words that for a person.
"""
