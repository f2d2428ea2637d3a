"""What every dialect and engine shares: nodes, errors, values and the program buffer."""
