"""What a source says about who may see a record. Wording that is not understood withholds."""
