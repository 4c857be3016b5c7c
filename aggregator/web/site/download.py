"""A search as a CSV file."""

import csv
import io

from flask import Response, request

from aggregator.search.query import SearchQuery
from aggregator.web.context import current_home
from transforms.outputs.csv import CSV_HEADER, csv_row

MOST_ROWS = 5_000


def search_as_csv() -> Response:
    """The first records in the search's own order. The search page says if there are more."""
    query = SearchQuery.from_params(request.args).changed(size=MOST_ROWS)
    results = current_home().index.search(query, facets=False)
    content = io.StringIO()
    csv.writer(content).writerows([CSV_HEADER, *map(csv_row, results.records)])
    # Without the byte-order mark, Excel misreads every letter beyond ASCII.
    reply = Response(content.getvalue().encode("utf-8-sig"), mimetype="text/csv")
    reply.headers["Content-Disposition"] = "attachment; filename=search.csv"
    reply.headers["X-Total-Count"] = str(results.total)
    return reply
