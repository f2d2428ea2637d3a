"""Decides what a typed line or a whole file is, and has it carried out."""
