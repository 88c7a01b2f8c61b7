"""What may have been meant, and how likely it is: candidates, formal filters, evidence, the methods."""
