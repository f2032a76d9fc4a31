"""The surface of the text: grammar, wording, and numbers for the eye and for the ear."""
