"""Times Varma against its peers and against itself. Only ``peers`` needs more than Python."""
