"""The writers behind `fvsviz.exports`."""
