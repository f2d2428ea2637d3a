"""GW-BASIC 3.23, which covers BASICA and MBASIC 5."""
