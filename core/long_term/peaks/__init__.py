"""Return values of Hs from storm peaks and annual maxima."""
