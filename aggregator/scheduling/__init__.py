"""Running harvests unattended."""
