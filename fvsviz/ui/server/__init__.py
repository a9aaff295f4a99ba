"""What the server adds to Streamlit's: a key for each browser, and addresses for parts, downloads and tabs."""
