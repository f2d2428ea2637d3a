"""The family of UCSC's intermediate languages: BASIC as s-expressions over doubles."""
