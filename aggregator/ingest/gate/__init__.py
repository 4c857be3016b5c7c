"""The gate before the feed. docs/gate.md states its three rules.

The rules are pure: `identity` (which picture is this?), `ratchet` (may it open?) and `budget`
(is that too many?). `admission` applies them to each record as it comes, with `standing` and
`memory` for how closed it is. When a list ends, `newcomers`, `edits` and `openings` judge what
has waited, and `questions` words what is left for a person.
"""
