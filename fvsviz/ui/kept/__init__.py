"""Work that outlasts a tab and the server: where it is kept, and when it is written. Nothing here needs Streamlit."""
