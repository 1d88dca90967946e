"""The problems that the native annealers take, and how they are cooled."""
