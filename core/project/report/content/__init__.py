"""What the report says. `building.build_report` puts it together."""
