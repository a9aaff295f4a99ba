"""The app: `streamlit run app.py`."""

import streamlit as st

from fvsviz.ui.server import setup

app = st.App(setup.SCRIPT, routes=setup.ROUTES, middleware=setup.MIDDLEWARE, lifespan=setup.lifespan)
