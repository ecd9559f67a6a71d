"""What the formats that are plain tables share: cells, headers, columns, and checks."""
