"""Controls, pictures and charts that any page may use."""
