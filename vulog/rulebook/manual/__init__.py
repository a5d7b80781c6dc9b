"""The pages of the manual that are made from the rulebooks, so that they stay true."""
