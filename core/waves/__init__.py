"""Wave spectra and wave kinematics."""
