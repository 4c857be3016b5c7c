"""The former name, until its last user has changed."""

from aggregator.search.querying.public_records import PublicRecords

Witnesses = PublicRecords
