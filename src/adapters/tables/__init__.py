"""From a file's bytes to rows of cells, and from a cell to a number, a day or a name."""
