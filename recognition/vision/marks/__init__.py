"""One reader for each kind of mark. Each takes a `Scene` and gives a `Plot`, or None if its marks are not there."""
