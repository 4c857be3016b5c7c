"""What Lysbord is measured against, each written as its own manual suggests."""
