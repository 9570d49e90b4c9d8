"""Benchmarks. Run each as a module: python -m tests.benchmarks.air_gap_map"""
