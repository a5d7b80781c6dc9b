"""What the desks of a line read from the database, once for all of them."""
