"""The paper's sixteen networks: what is known of each (`entries`), and getting it from its publisher (`fetching`)."""
