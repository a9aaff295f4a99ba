"""What hot loops are built from: the compiler, packed arrays and a heap."""
