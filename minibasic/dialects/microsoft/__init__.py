"""The family of Microsoft's BASICs, whose editions share one parser."""
