"""The records of a model-test campaign: its events, panels and sensors."""
