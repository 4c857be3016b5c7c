"""How well the columns of real sheets are matched."""
