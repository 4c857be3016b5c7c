"""Who a name is: the likeness of names, and the authority files that an operator loads."""
