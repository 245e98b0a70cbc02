"""Synthetic elections, samples of real ones, and the paper's experiments."""

from fullrep.lab.models import generate

__all__ = ["generate"]
