"""What stands beside the book: what is owed, what is open, and the steps that each offers."""
