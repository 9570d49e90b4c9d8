"""What every analysis is made of: settings, results, errors and progress."""
