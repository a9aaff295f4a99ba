"""What Streamlit runs for each page. It lies apart from `pages/`, which Streamlit would otherwise run by itself."""

from fvsviz.ui import navigation

navigation.serve()
