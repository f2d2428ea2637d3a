"""What SBIR and BASICK share: s-expressions, and the way Scheme writes numbers."""
