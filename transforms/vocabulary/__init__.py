"""Concepts, their labels and the wordings that name them. docs/vocabularies.md has the format."""

from transforms.vocabulary.concepts import Vocabulary
from transforms.vocabulary.loading import load_vocabulary

__all__ = ["Vocabulary", "load_vocabulary"]
