"""What every layer may use. Nothing here imports numpy, so a command's help stays quick."""
