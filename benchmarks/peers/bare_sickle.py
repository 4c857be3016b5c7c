"""Sickle reading a list and doing nothing with it. Arguments: URL PREFIX."""

import sys

from sickle import Sickle

if __name__ == "__main__":
    print(sum(1 for _ in Sickle(sys.argv[1]).ListRecords(metadataPrefix=sys.argv[2])))
