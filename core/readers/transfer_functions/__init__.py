"""Readers of what diffraction programs take and give: meshes, transfer functions and kernels."""
