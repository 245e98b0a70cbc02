"""The steps behind build.py. They use only the standard library, since they install everything else."""
