"""The Streamlit app, apart from its pages."""
