"""What a run may use, and the one scheduler that shares it among provers."""
