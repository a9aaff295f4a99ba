"""Networks that need no file from the user: samples, generators and the paper's catalogue."""
