"""The family of SJTU's course BASIC."""
